package carrier.program;

import carrier.diagnostic.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code policy}, with its defaults filled in. A caller sees a row of its own tenant under {@code read}; a deleted row
 * must pass {@code deleted} as well. The tenant and the owner are a {@code String} or a {@code UUID}, and may be the key.
 *
 * @param read includes {@code write}, since whoever may write a row may read it
 * @param deleted where one is written
 */
public record Policy(
        @Nullable Column tenant,
        @Nullable Column owner,
        Rule read,
        Rule write,
        @Nullable Rule deleted,
        @Nullable String intent,
        Span span) {

    /** Who passes: anyone that one of its parts admits. With no part, only {@code system} does. No role has a comma. */
    public record Rule(boolean everyone, boolean authenticated, boolean owner, List<String> roles) {
        public static final Rule SYSTEM = new Rule(false, false, false, List.of());
        public static final Rule PUBLIC = new Rule(true, false, false, List.of());
        public static final Rule AUTHENTICATED = new Rule(false, true, false, List.of());
        public static final Rule OWNER = new Rule(false, false, true, List.of());

        /** The simplest rule that admits whoever either does. */
        public Rule or(Rule other) {
            if (everyone || other.everyone) {
                return PUBLIC;
            }
            if (authenticated || other.authenticated) {
                return AUTHENTICATED;
            }
            return new Rule(
                    false,
                    false,
                    owner || other.owner,
                    Stream.concat(roles.stream(), other.roles.stream())
                            .distinct()
                            .sorted()
                            .toList());
        }
    }
}
