package carrier.auth;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one sign-in's tokens say in place of the stored user's values, and besides them. A null replaces nothing. */
record Overrides(@Nullable String tenant, @Nullable List<String> roles, Map<String, @Nullable Object> claims) {
    User applyTo(User user) {
        return new User(
                user.id(),
                user.email(),
                user.verified(),
                user.name(),
                roles == null ? user.roles() : roles,
                tenant == null ? user.tenant() : tenant);
    }
}
