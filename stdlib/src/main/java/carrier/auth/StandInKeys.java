package carrier.auth;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import java.util.UUID;

/** What takes the place of a provider's keys under test: a secret that only this process knows. */
record StandInKeys(SharedSecret secret) implements Keys {
    static StandInKeys random() {
        return new StandInKeys(new SharedSecret(UUID.randomUUID().toString()));
    }

    @Override
    public JWSAlgorithm algorithm() {
        return secret.algorithm();
    }

    @Override
    public boolean signed(JWSObject token) {
        return secret.signed(token);
    }

    @Override
    public long generation() {
        return 0;
    }
}
