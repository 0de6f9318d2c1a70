package carrier.database;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who a unit of work runs for. It holds only plain values, so it can be stored.
 *
 * @param subject the token's {@code sub}; none for an anonymous caller
 * @param verified whether the e-mail address is verified
 * @param claims the token's claims, as {@code Json} values
 */
public record Identity(
        @Nullable UUID userId,
        @Nullable String subject,
        @Nullable String email,
        boolean verified,
        @Nullable String name,
        List<String> roles,
        @Nullable String tenant,
        Map<String, @Nullable Object> claims) {
    public static final Identity ANONYMOUS = new Identity(null, null, null, false, null, List.of(), null, Map.of());

    public Identity {
        roles = List.copyOf(roles);
        claims = Collections.unmodifiableMap(new LinkedHashMap<>(claims));
    }

    public boolean isAnonymous() {
        return subject == null;
    }
}
