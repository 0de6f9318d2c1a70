package carrier.auth;

import carrier.database.Identity;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The types {@code auth.User} and {@code auth.Tokens}, and their values. */
final class AuthTypes {
    static final RecordType USER = RecordType.builtIn(
            "auth.User",
            "A caller, or a stored user.",
            List.of(
                    Field.of("id", Scalar.UUID),
                    Field.of("subject", Scalar.STRING).withIntent("The `sub` of their tokens."),
                    Field.of("email", Scalar.STRING),
                    Field.of("email_verified", Scalar.BOOL),
                    Field.of("name", Scalar.STRING),
                    Field.of("roles", Scalar.STRING.array()),
                    Field.of("tenant_id", Scalar.STRING.optional()),
                    Field.of("claims", Scalar.JSON).withIntent("All claims of the token; empty for a stored user.")));

    static final RecordType TOKENS = RecordType.builtIn(
            "auth.Tokens",
            "An access token, and the refresh token that gets the next one.",
            List.of(
                    Field.of("access_token", Scalar.STRING),
                    Field.of("refresh_token", Scalar.STRING),
                    Field.of("token_type", Scalar.STRING).withIntent("The scheme of the header `Authorization`."),
                    Field.of("expires_in", Scalar.INT).withIntent("The life of the access token, in seconds.")));

    private AuthTypes() {}

    static @Nullable RecordValue of(Identity caller) {
        return caller.isAnonymous()
                ? null
                : new RecordValue(
                        caller.userId(),
                        caller.subject(),
                        Objects.requireNonNullElse(caller.email(), ""),
                        caller.verified(),
                        Objects.requireNonNullElse(caller.name(), ""),
                        caller.roles(),
                        caller.tenant(),
                        caller.claims());
    }

    static @Nullable RecordValue of(@Nullable User user) {
        return user == null ? null : of(user, Map.of());
    }

    static RecordValue of(User user, Map<String, @Nullable Object> claims) {
        return new RecordValue(
                user.id(),
                user.id().toString(),
                user.email(),
                user.verified(),
                user.name(),
                user.roles(),
                user.tenant(),
                claims);
    }

    static User userOf(RecordValue user) {
        return new User(
                Values.as(UUID.class, field(user, "id")),
                Values.string(field(user, "email")),
                Values.bool(field(user, "email_verified")),
                Values.string(field(user, "name")),
                Objects.requireNonNull(Users.roles(field(user, "roles"))),
                (String) field(user, "tenant_id"));
    }

    static Map<String, @Nullable Object> claimsOf(RecordValue user) {
        return field(user, "claims") instanceof Map<?, ?> claims ? Values.map(claims) : Map.of();
    }

    private static @Nullable Object field(RecordValue user, String name) {
        return user.get(USER.indexOf(name));
    }

    static RecordValue of(SignIns.Tokens tokens) {
        return new RecordValue(tokens.access(), tokens.refresh(), tokens.type(), tokens.expiresIn());
    }
}
