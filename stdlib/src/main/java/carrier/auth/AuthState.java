package carrier.auth;

import com.nimbusds.jose.JWSAlgorithm;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What outlives a reload: providers' keys and the count of failed logins. A process has one; it needs no closing. */
public final class AuthState {
    private record Provider(KeySource source, JWSAlgorithm algorithm) {}

    private final Clock clock;
    private final Map<Provider, ProviderKeys> providers = new ConcurrentHashMap<>();
    private final LoginThrottle throttle = new LoginThrottle();

    public AuthState(Clock clock) {
        this.clock = clock;
    }

    Clock clock() {
        return clock;
    }

    LoginThrottle throttle() {
        return throttle;
    }

    ProviderKeys providerKeys(KeySource source, JWSAlgorithm algorithm) {
        return providers.computeIfAbsent(
                new Provider(source, algorithm), provider -> new ProviderKeys(source, algorithm, clock));
    }
}
