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

    /** Which rule of a policy. */
    public enum Entry {
        READ,
        WRITE,
        DELETED
    }

    /** The terms of all its rules' ways. */
    public Stream<Term> terms() {
        return Stream.concat(Stream.of(read, write), Stream.ofNullable(deleted))
                .flatMap(rule -> rule.ways().stream())
                .flatMap(List::stream);
    }

    /**
     * Who passes: anyone that one of its parts admits. With no part, only {@code system} does. No role has a comma.
     *
     * @param ways the parts that the other components cannot say; each admits whoever passes all of its terms
     */
    public record Rule(
            boolean everyone, boolean authenticated, boolean owner, List<String> roles, List<List<Term>> ways) {
        public static final Rule SYSTEM = new Rule(false, false, false, List.of(), List.of());
        public static final Rule PUBLIC = new Rule(true, false, false, List.of(), List.of());
        public static final Rule AUTHENTICATED = new Rule(false, true, false, List.of(), List.of());
        public static final Rule OWNER = new Rule(false, false, true, List.of(), List.of());

        /** The simplest rule that admits whoever passes all of the terms. */
        public static Rule all(List<Term> written) {
            List<Term> terms = written.stream().distinct().toList();
            if (terms.size() != 1) {
                return terms.isEmpty() ? PUBLIC : new Rule(false, false, false, List.of(), List.of(terms));
            }
            Term term = terms.get(0);
            if (term instanceof Term.Roles roles) {
                return new Rule(false, false, false, roles.names(), List.of());
            }
            if (term instanceof Term.Caller) {
                return term == Term.Caller.OWNER ? OWNER : AUTHENTICATED;
            }
            return new Rule(false, false, false, List.of(), List.of(terms));
        }

        /** The simplest rule that admits whoever either does. */
        public Rule or(Rule other) {
            if (everyone || other.everyone) {
                return PUBLIC;
            }
            List<List<Term>> both =
                    Stream.concat(ways.stream(), other.ways.stream()).distinct().toList();
            List<List<Term>> needed = both.stream()
                    .filter(way -> both.stream().noneMatch(wider -> covers(wider, way) && !covers(way, wider)))
                    .toList();
            if (authenticated || other.authenticated) {
                List<List<Term>> open = needed.stream()
                        .filter(way -> way.stream().noneMatch(Term::needsToken))
                        .toList();
                return new Rule(false, true, false, List.of(), open);
            }
            return new Rule(
                    false,
                    false,
                    owner || other.owner,
                    Stream.concat(roles.stream(), other.roles.stream())
                            .distinct()
                            .sorted()
                            .toList(),
                    needed);
        }

        private static boolean covers(List<Term> wider, List<Term> way) {
            return wider.stream().allMatch(term -> way.stream().anyMatch(held -> held.implies(term)));
        }
    }
}
