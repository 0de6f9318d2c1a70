package carrier.auth;

import carrier.json.JsonWriter;
import carrier.types.Scalar;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Signs access tokens, for the first {@code auth} that has a secret. */
record TokenIssuer(AuthSettings settings, SharedSecret secret) {
    private static final JsonWriter JSON = JsonWriter.of(Scalar.JSON);

    String accessToken(User user, Map<String, @Nullable Object> extra, Instant now) {
        return secret.sign(JSON.bytes(claims(user, extra, now)));
    }

    /** The extra claims go in first, so that none of them can say who the user is or how long the token holds. */
    Map<String, @Nullable Object> claims(User user, Map<String, @Nullable Object> extra, Instant now) {
        Map<String, @Nullable Object> claims = new LinkedHashMap<>(extra);
        claims.put("email", user.email());
        claims.put("email_verified", user.verified());
        claims.put("name", user.name());
        settings.rolesClaim().write(claims, user.roles());
        settings.tenantClaim().write(claims, user.tenant());
        claims.put("iss", settings.issuer());
        claims.put("aud", settings.audience());
        claims.put("sub", user.id().toString());
        claims.put("jti", UUID.randomUUID().toString());
        claims.put("iat", now.getEpochSecond());
        claims.put("exp", now.plus(settings.accessTtl()).getEpochSecond());
        claims.remove("nbf");
        return claims;
    }
}
