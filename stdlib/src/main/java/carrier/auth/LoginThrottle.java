package carrier.auth;

import carrier.value.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * This process's failed logins of the last minute, by account. An attempt counts from its start, so parallel guesses
 * gain nothing. Each entry cost a password hash and lives a minute, which bounds the memory.
 */
final class LoginThrottle {
    static final Duration WINDOW = Duration.ofMinutes(1);
    private static final int MOST_FAILURES = 10;

    private final UUID replica = UUID.randomUUID();

    /** In the order of their latest attempts, so the stale ones come first. No list is empty. */
    private final Map<String, List<Instant>> failures = new LinkedHashMap<>();

    /** Tells the failures that this process has stored from those of others. */
    UUID replica() {
        return replica;
    }

    /** Throws a 429 if the failures here and elsewhere have reached the limit. */
    synchronized void check(String account, List<Instant> elsewhere, Instant now) {
        List<Instant> recent = new ArrayList<>(elsewhere);
        recent.addAll(failures.getOrDefault(account, List.of()));
        recent.removeIf(at -> isStale(at, now));
        if (recent.size() >= MOST_FAILURES) {
            recent.sort(Comparator.reverseOrder());
            Duration wait = Duration.between(now, recent.get(MOST_FAILURES - 1).plus(WINDOW));
            throw ProblemCode.RATE_LIMITED
                    .failure("Too many logins have failed for this e-mail address. Try again in a minute")
                    .withRetryAfter((int) wait.plusSeconds(1).minusNanos(1).toSeconds());
        }
    }

    /** Counts an attempt as a failure, if the limit allows one more. */
    synchronized void begin(String account, List<Instant> elsewhere, Instant now) {
        check(account, elsewhere, now);
        List<Instant> attempts = new ArrayList<>(failures.getOrDefault(account, List.of()));
        attempts.removeIf(at -> isStale(at, now));
        attempts.add(now);
        failures.remove(account);
        failures.put(account, attempts);
        Iterator<List<Instant>> oldest = failures.values().iterator();
        while (oldest.next().stream().allMatch(at -> isStale(at, now))) {
            oldest.remove();
        }
    }

    /** Takes back an attempt that turned out well. */
    synchronized void forgive(String account, Instant begunAt) {
        List<Instant> attempts = failures.get(account);
        if (attempts != null && attempts.remove(begunAt) && attempts.isEmpty()) {
            failures.remove(account);
        }
    }

    private static boolean isStale(Instant failure, Instant now) {
        return !failure.plus(WINDOW).isAfter(now);
    }
}
