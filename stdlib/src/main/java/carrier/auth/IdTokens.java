package carrier.auth;

import carrier.value.Failure;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import java.util.List;
import java.util.Set;

/** Checks a provider's ID tokens, with the keys and the clock that access tokens are checked with. */
record IdTokens(ProviderSettings settings, KeySource keys, AuthState state) {
    private static final Set<JWSAlgorithm> ALGORITHMS = Set.of(
            JWSAlgorithm.RS256,
            JWSAlgorithm.RS384,
            JWSAlgorithm.RS512,
            JWSAlgorithm.PS256,
            JWSAlgorithm.PS384,
            JWSAlgorithm.PS512,
            JWSAlgorithm.ES256,
            JWSAlgorithm.ES384,
            JWSAlgorithm.ES512);

    /** Its claims, or a 401; a 503 if the keys are out of reach. */
    Claims verify(String token, String nonce) {
        JWSObject signed = TokenVerifier.parse(token);
        if (signed == null || !ALGORITHMS.contains(signed.getHeader().getAlgorithm())) {
            throw refused("is not signed with RSA or ECDSA");
        }
        if (!state.providerKeys(keys, signed.getHeader().getAlgorithm()).signed(signed)) {
            throw refused("is not signed with one of the provider's keys");
        }
        Claims claims = Claims.parse(signed.getPayload().toBytes());
        if (claims == null || !claims.areFor(settings.tokens()) || isForAnotherParty(claims)) {
            throw refused("has no subject, or another issuer or audience");
        }
        if (!claims.holdAt(state.clock().instant())) {
            throw refused("has expired, or is not valid yet");
        }
        if (!nonce.equals(claims.values().get("nonce"))) {
            throw refused("has the nonce of another sign-in");
        }
        return claims;
    }

    private boolean isForAnotherParty(Claims claims) {
        Object party = claims.values().get("azp");
        return party == null
                ? claims.values().get("aud") instanceof List<?> audiences && audiences.size() > 1
                : !party.equals(settings.clientId());
    }

    private Failure refused(String fault) {
        String message = "The ID token of " + settings.name() + " " + fault;
        return ProviderSignIn.refused(message).withReason(message);
    }
}
