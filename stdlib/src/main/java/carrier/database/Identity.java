package carrier.database;

import carrier.program.Protection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who a unit of work runs for. It holds only plain values, so it can be stored.
 *
 * @param auth the name of the {@code auth} that accepted the token
 * @param subject the token's {@code sub}; none for an anonymous caller
 * @param verified whether the e-mail address is verified
 * @param claims the token's claims, as {@code Json} values
 */
public record Identity(
        @Nullable String auth,
        @Nullable UUID userId,
        @Nullable String subject,
        @Nullable String email,
        boolean verified,
        @Nullable String name,
        List<String> roles,
        @Nullable String tenant,
        Map<String, @Nullable Object> claims) {
    public static final Identity ANONYMOUS =
            new Identity(null, null, null, null, false, null, List.of(), null, Map.of());

    public Identity {
        roles = List.copyOf(roles);
        claims = Collections.unmodifiableMap(new LinkedHashMap<>(claims));
    }

    /** A caller whom a middleware vouches for. No {@code auth} accepted it, and an empty tenant is none. */
    public static Identity assumed(UUID id, @Nullable String tenant, List<String> roles) {
        return new Identity(
                null,
                id,
                id.toString(),
                null,
                false,
                null,
                roles,
                tenant == null || tenant.isEmpty() ? null : tenant,
                Map.of());
    }

    public boolean isAnonymous() {
        return subject == null;
    }

    /** Whether this caller would be let in. A token counts only for the {@code auth} that accepted it. */
    public boolean passes(Protection protection) {
        return protection.isPublic()
                || (Objects.equals(auth, protection.auth())
                        && (protection.roles().isEmpty() || !Collections.disjoint(roles, protection.roles())));
    }
}
