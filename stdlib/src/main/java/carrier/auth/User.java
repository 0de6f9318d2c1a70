package carrier.auth;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A user as tokens describe them. An empty tenant is none. */
record User(
        UUID id,
        String email,
        boolean verified,
        String name,
        List<String> roles,
        @Nullable String tenant) {
    User {
        tenant = tenant == null || tenant.isEmpty() ? null : tenant;
    }
}
