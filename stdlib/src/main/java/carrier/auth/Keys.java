package carrier.auth;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;

/** What the signatures of one {@code auth} are checked with. */
sealed interface Keys permits SharedSecret, ProviderKeys, StandInKeys {
    /** The only algorithm that is accepted, whatever a token says of itself. */
    JWSAlgorithm algorithm();

    /** Whether one of the keys signed the token. It throws a 503 if the keys are out of reach. */
    boolean signed(JWSObject token);

    /** Changes whenever the keys may have, so that a verdict that was remembered is dropped. */
    long generation();
}
