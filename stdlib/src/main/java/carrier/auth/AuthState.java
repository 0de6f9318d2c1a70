package carrier.auth;

import com.nimbusds.jose.JWSAlgorithm;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What outlives a reload: providers' keys and the count of failed logins. A process has one; it needs no closing. */
public final class AuthState {
    private record Provider(KeySource source, JWSAlgorithm algorithm) {}

    private final Clock clock;
    private final boolean offline;
    private final Map<Provider, ProviderKeys> providers = new ConcurrentHashMap<>();
    private final LoginThrottle throttle = new LoginThrottle();

    public AuthState(Clock clock) {
        this(clock, false);
    }

    private AuthState(Clock clock, boolean offline) {
        this.clock = clock;
        this.offline = offline;
    }

    /** For tests: no provider is asked for its keys, and only {@link TestUsers} can make its tokens. */
    public static AuthState offline(Clock clock) {
        return new AuthState(clock, true);
    }

    boolean isOffline() {
        return offline;
    }

    Clock clock() {
        return clock;
    }

    LoginThrottle throttle() {
        return throttle;
    }

    Keys providerKeys(KeySource source, JWSAlgorithm algorithm) {
        if (offline) {
            return StandInKeys.random();
        }
        return providers.computeIfAbsent(
                new Provider(source, algorithm), provider -> new ProviderKeys(source, algorithm, clock));
    }
}
