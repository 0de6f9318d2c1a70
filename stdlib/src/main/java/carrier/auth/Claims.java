package carrier.auth;

import carrier.database.Identity;
import carrier.json.JsonReader;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.ScalarParser;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a token says. A claim of an unexpected type counts as missing. */
record Claims(Map<String, @Nullable Object> values) {
    private static final JsonReader JSON = JsonReader.of(Scalar.JSON);
    private static final int CLOCK_SKEW_SECONDS = 30;

    /** The claims, if they are a JSON object whose text PostgreSQL can hold. */
    static @Nullable Claims parse(byte[] payload) {
        try {
            return JSON.read(payload) instanceof Map<?, ?> object ? new Claims(Values.map(object)) : null;
        } catch (Failure malformed) {
            return null;
        }
    }

    /** Whether they name a subject, this issuer and this audience. */
    boolean areFor(AuthSettings auth) {
        return identifier(values.get("sub")) != null
                && auth.issuer().equals(values.get("iss"))
                && strings(values.get("aud")).contains(auth.audience());
    }

    boolean holdAt(Instant now) {
        double seconds = now.toEpochMilli() / 1000.0;
        Object notBefore = values.get("nbf");
        boolean begun = notBefore == null
                || (notBefore instanceof Number start && start.doubleValue() <= seconds + CLOCK_SKEW_SECONDS);
        return begun && values.get("exp") instanceof Number end && end.doubleValue() > seconds - CLOCK_SKEW_SECONDS;
    }

    /** Only the holder of our own secret may name a user by id. A provider's subjects never meet a stored user's. */
    Identity identity(AuthSettings auth, boolean ownSecret) {
        String subject = Values.string(identifier(values.get("sub")));
        UUID id = ownSecret ? uuid(subject) : null;
        Object verified = values.get("email_verified");
        return new Identity(
                auth.name(),
                id == null ? Digests.userId(auth.issuer(), subject) : id,
                subject,
                text("email"),
                Boolean.TRUE.equals(verified) || "true".equals(verified),
                text("name"),
                strings(auth.rolesClaim().read(values)),
                identifier(auth.tenantClaim().read(values)),
                values);
    }

    private String text(String name) {
        return values.get(name) instanceof String text ? text : "";
    }

    private static @Nullable String identifier(@Nullable Object claim) {
        if (claim instanceof Number number) {
            return ScalarText.of(number);
        }
        return claim instanceof String text && !text.isEmpty() ? text : null;
    }

    private static List<String> strings(@Nullable Object claim) {
        if (claim instanceof List<?> items) {
            return items.stream()
                    .filter(String.class::isInstance)
                    .map(String.class::cast)
                    .toList();
        }
        return claim instanceof String text && !text.isEmpty() ? List.of(text) : List.of();
    }

    private static @Nullable UUID uuid(String text) {
        try {
            return (UUID) ScalarParser.parse(Scalar.UUID, text);
        } catch (ScalarParser.Invalid notOne) {
            return null;
        }
    }
}
