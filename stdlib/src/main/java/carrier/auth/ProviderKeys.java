package carrier.auth;

import carrier.value.ProblemCode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.RSAKey;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An outside provider's public keys. They are fetched at first use, when they grow old, and when a token fits none of
 * them, which is how a rotation shows. Anyone can send such a token, so fetches are rationed.
 */
final class ProviderKeys implements Keys {
    private static final Duration FRESH_FOR = Duration.ofMinutes(5);
    private static final Duration USABLE_IN_OUTAGE_FOR = Duration.ofDays(1);
    private static final Duration FETCH_INTERVAL = Duration.ofSeconds(3);
    private static final int FETCH_BURST = 3;

    /** The keys of the last fetch that worked, and why the latest one failed, if it did. */
    private record Known(
            long generation,
            List<JWK> keys,
            Instant fetchedAt,
            @Nullable String outage) {}

    private final KeySource source;
    private final JWSAlgorithm algorithm;
    private final Clock clock;
    private final Lock fetching = new ReentrantLock();
    private volatile Known known = new Known(0, List.of(), Instant.MIN, null);

    /** When the fetches so far would have been paid off, at one for each interval. Guarded by the lock. */
    private Instant rationedUntil = Instant.MIN;

    ProviderKeys(KeySource source, JWSAlgorithm algorithm, Clock clock) {
        this.source = source;
        this.algorithm = algorithm;
        this.clock = clock;
    }

    @Override
    public JWSAlgorithm algorithm() {
        return algorithm;
    }

    @Override
    public long generation() {
        return known.generation;
    }

    @Override
    public boolean signed(JWSObject token) {
        Known seen = known;
        if (verifies(candidates(seen, token), token)) {
            // One caller renews old keys, and the others go on with them meanwhile.
            if (isYoungerThan(FRESH_FOR, seen) || !fetching.tryLock()) {
                return true;
            }
        } else {
            fetching.lock();
        }
        try {
            if (known.generation == seen.generation && mayFetch()) {
                known = fetch(seen);
            }
        } finally {
            fetching.unlock();
        }
        return verdict(known, token);
    }

    private boolean verdict(Known latest, JWSObject token) {
        List<JWK> candidates = candidates(latest, token);
        if (candidates.isEmpty() && latest.outage != null) {
            throw ProblemCode.UNAVAILABLE
                    .failure("The token cannot be checked, since its issuer's keys are not available")
                    .withReason(latest.outage)
                    .withRetryAfter((int) FETCH_INTERVAL.toSeconds());
        }
        return verifies(candidates, token);
    }

    private boolean mayFetch() {
        Instant now = clock.instant();
        Instant next = (rationedUntil.isAfter(now) ? rationedUntil : now).plus(FETCH_INTERVAL);
        if (next.isAfter(now.plus(FETCH_INTERVAL.multipliedBy(FETCH_BURST)))) {
            return false;
        }
        rationedUntil = next;
        return true;
    }

    private Known fetch(Known before) {
        try {
            return new Known(before.generation + 1, source.fetch().getKeys(), clock.instant(), null);
        } catch (IOException e) {
            return new Known(before.generation + 1, before.keys, before.fetchedAt, e.getMessage());
        }
    }

    private List<JWK> candidates(Known among, JWSObject token) {
        JWKMatcher matcher = JWKMatcher.forJWSHeader(token.getHeader());
        return isYoungerThan(USABLE_IN_OUTAGE_FOR, among)
                ? among.keys.stream().filter(matcher::matches).toList()
                : List.of();
    }

    private boolean isYoungerThan(Duration age, Known keys) {
        return keys.fetchedAt.isAfter(clock.instant().minus(age));
    }

    private static boolean verifies(List<JWK> keys, JWSObject token) {
        return keys.stream().anyMatch(key -> verifies(key, token));
    }

    private static boolean verifies(JWK key, JWSObject token) {
        try {
            return token.verify(key instanceof RSAKey rsa ? new RSASSAVerifier(rsa) : new ECDSAVerifier(key.toECKey()));
        } catch (JOSEException unusable) {
            return false;
        }
    }
}
