package carrier.bench.harness;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** The bearer tokens that every service gets: one for a clerk of each company. */
final class Tokens {
    static final String SECRET = UUID.randomUUID().toString();

    private static final List<String> CLERKS = IntStream.range(0, Tables.COMPANIES)
            .mapToObj(company -> sign(company, "clerk", SECRET))
            .toList();

    private Tokens() {}

    static String clerk(int company) {
        return CLERKS.get(company);
    }

    static String guest() {
        return sign(0, "guest", SECRET);
    }

    static String withAnotherSecret() {
        return sign(0, "clerk", UUID.randomUUID().toString());
    }

    private static String sign(int company, String role, String secret) {
        JWTClaimsSet claims = new JWTClaimsSet.Builder()
                .issuer("bench")
                .audience("bench")
                .subject(Tables.key(company))
                .claim("exp", Instant.now().plus(Duration.ofDays(7)).getEpochSecond())
                .claim("tenant_id", "company-" + company)
                .claim("roles", List.of(role))
                .build();
        SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims);
        try {
            token.sign(new MACSigner(secret));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }
}
