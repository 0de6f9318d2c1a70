package carrier.cache;

import carrier.logs.Log;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Clock;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What stands in for Redis: entries on the heap, of which they take an eighth at most, and no subscribers. */
final class Memory {
    private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 64L << 20);

    /** What an entry's key and bookkeeping weigh, at most. */
    private static final int OVERHEAD = 320;

    private final Cache<Key, Command.Put> entries;
    private final RateWindows windows;
    private final Warning unheard;

    Memory(Clock clock, Log log) {
        long start = clock.millis();
        entries = Caffeine.newBuilder()
                // A writer evicts for itself, so it cannot run ahead of the bound.
                .executor(Runnable::run)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis() - start))
                .maximumWeight(MOST_BYTES)
                .weigher((Key key, Command.Put put) -> weight(put.entry()))
                .expireAfter(Expiry.writing((Key key, Command.Put put) -> put.lifetime()))
                .build();
        windows = new RateWindows(clock);
        unheard = new Warning(log, "redis.publish sends nothing until REDIS_URL names a Redis that is up");
    }

    static int weight(byte[] entry) {
        return entry.length + OVERHEAD;
    }

    byte @Nullable [] run(Command command) {
        if (command instanceof Command.Get get) {
            Command.Put put = entries.getIfPresent(get.key());
            return put == null ? null : put.entry();
        }
        if (command instanceof Command.Count count) {
            return windows.run(count);
        }
        if (command instanceof Command.Put put) {
            entries.put(put.key(), put);
        } else if (command instanceof Command.Delete delete) {
            entries.invalidate(delete.key());
        } else {
            unheard.give();
        }
        return null;
    }

    /** The counts stay, or a Redis that comes and goes would keep resetting them. */
    void clear() {
        entries.invalidateAll();
    }
}
