package carrier.auth;

import carrier.json.JsonWriter;
import carrier.types.Scalar;
import com.nimbusds.jose.util.Base64URL;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Tokens as someone else would make them, with the JDK's own HMAC. */
final class Tokens {
    static final String SECRET = "short-secret";
    static final String HS256 = "{\"alg\":\"HS256\",\"typ\":\"JWT\"}";

    private Tokens() {}

    static AuthSettings settings(String rolesClaim) {
        return new AuthSettings(
                "Staff",
                "shop",
                "clerks",
                "Bearer",
                new ClaimPath(rolesClaim),
                new ClaimPath("tenant_id"),
                Duration.ofMinutes(15),
                Duration.ofDays(30));
    }

    /** Good claims for an hour, changed by pairs of a name and a value. A null value leaves the claim out. */
    static String claims(Clock clock, Object... changes) {
        Map<String, Object> claims = new LinkedHashMap<>(Map.of(
                "iss",
                "shop",
                "aud",
                "clerks",
                "sub",
                "u-1",
                "exp",
                clock.instant().getEpochSecond() + 3600));
        for (int i = 0; i < changes.length; i += 2) {
            Object value = changes[i + 1];
            claims.compute((String) changes[i], (name, old) -> value);
        }
        return JsonWriter.of(Scalar.JSON).text(claims);
    }

    static String bearer(String claims) {
        return bearer(HS256, claims, SECRET);
    }

    static String bearer(String header, String claims, String secret) {
        String signed = Base64URL.encode(header) + "." + Base64URL.encode(claims);
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
            return "Bearer " + signed + "." + Base64URL.encode(mac.doFinal(signed.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
