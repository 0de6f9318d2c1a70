package carrier.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The rate limits' counts on the heap, of which they take a sixteenth at most. When there are too many callers, those
 * who call least are forgotten.
 */
final class RateWindows {
    /** What a window's name and bookkeeping weigh, at most. */
    private static final int WEIGHT = 320;

    private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 32L << 20);

    /** @param refusing whether it turned the latest request away */
    private record Window(long ends, long requests, boolean refusing) {}

    private final Cache<String, Window> open;

    RateWindows(Clock clock) {
        long start = clock.millis();
        open = Caffeine.newBuilder()
                .executor(Runnable::run)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis() - start))
                .maximumWeight(MOST_BYTES)
                .weigher((String name, Window window) -> WEIGHT)
                .expireAfter(Expiry.writing(
                        (String name, Window window) -> Duration.ofMillis(Math.max(0, window.ends - clock.millis()))))
                .build();
    }

    byte @Nullable [] run(Command.Count count) {
        Window window = open.asMap().compute(count.window(), (name, before) -> {
            if (before == null || before.ends <= count.now()) {
                return new Window(count.now() + count.period(), 1, false);
            }
            boolean full = before.requests >= count.limit();
            return new Window(before.ends, full ? before.requests : before.requests + 1, full);
        });
        return window.refusing
                ? Long.toString(Math.min(window.ends - count.now(), count.period()))
                        .getBytes(US_ASCII)
                : null;
    }
}
