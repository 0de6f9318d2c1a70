package carrier.bench.javalin;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import io.javalin.http.Context;
import io.javalin.http.UnauthorizedResponse;
import java.text.ParseException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/** Checks a request's bearer token. */
final class Tokens {
    private static final String SCHEME = "Bearer ";

    record Caller(UUID id, String tenant, List<String> roles) {}

    private final MACVerifier signatures;
    private final DefaultJWTClaimsVerifier<SecurityContext> claims = new DefaultJWTClaimsVerifier<>(
            "bench", new JWTClaimsSet.Builder().issuer("bench").build(), Set.of("sub", "exp", "tenant_id"));

    Tokens(String secret) throws JOSEException {
        signatures = new MACVerifier(secret);
    }

    Caller caller(Context context) {
        String header = context.header("Authorization");
        if (header == null || !header.startsWith(SCHEME)) {
            throw new UnauthorizedResponse();
        }
        try {
            SignedJWT token = SignedJWT.parse(header.substring(SCHEME.length()));
            if (!token.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256) || !token.verify(signatures)) {
                throw new UnauthorizedResponse();
            }
            JWTClaimsSet set = token.getJWTClaimsSet();
            claims.verify(set, null);
            return new Caller(
                    UUID.fromString(set.getSubject()),
                    set.getStringClaim("tenant_id"),
                    Objects.requireNonNullElse(set.getStringListClaim("roles"), List.of()));
        } catch (ParseException | JOSEException | BadJWTException | IllegalArgumentException e) {
            throw new UnauthorizedResponse();
        }
    }
}
