package carrier.cache;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.logs.Log;
import java.time.Clock;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Where a process keeps its cache: in Redis while {@code REDIS_URL} is healthy, and else in memory. It outlives reloads. */
public final class CacheStore implements AutoCloseable {
    /** A larger entry would crowd out the rest, or take Redis so long that it seemed lost. */
    static final int LARGEST_ENTRY = 8 << 20;

    private final @Nullable RedisUrl url;
    private final Memory memory;
    private final Circuit circuit;
    private final @Nullable RedisLink link;
    private final Warning oversized;
    private final LongAdder hits = new LongAdder();
    private final LongAdder misses = new LongAdder();

    /** @throws Refusal if {@code REDIS_URL} cannot be read, but not if Redis is away */
    public CacheStore(Environment environment, Clock clock, Log log) {
        url = urlIn(environment);
        memory = new Memory(clock, log);
        circuit = new Circuit(memory, log);
        oversized = new Warning(log, "cache.set does not store a value of more than 8 MiB; cache it in parts");
        link = url == null ? null : new RedisLink(url, circuit, log);
        if (link != null) {
            link.start();
        }
    }

    private static @Nullable RedisUrl urlIn(Environment environment) {
        String text = environment.stripped("REDIS_URL");
        return text.isEmpty() ? null : RedisUrl.parse(text);
    }

    /** Whether the environment names another Redis than the one that this store began with. */
    public boolean differsFrom(Environment environment) {
        return !Objects.equals(url, urlIn(environment));
    }

    /** How many lookups found an entry. A {@code cache.exists} and the read that follows it are one. */
    public long hits() {
        return hits.sum();
    }

    public long misses() {
        return misses.sum();
    }

    /** Whether {@code REDIS_URL} is set. */
    public boolean hasRedis() {
        return url != null;
    }

    public boolean isRedisUp() {
        return circuit.isUp();
    }

    void count(boolean hit) {
        (hit ? hits : misses).increment();
    }

    void warnOfOversizedEntry() {
        oversized.give();
    }

    /** Starts a command, which memory answers at once. */
    Call submit(Command command) {
        Call call = new Call(command);
        if (url == null) {
            call.answer(memory.run(command));
        } else {
            circuit.submit(call);
        }
        return call;
    }

    /** Waits for Redis's answer, or gives Redis up and has memory answer. */
    void await(Call call) {
        if (!call.await()) {
            circuit.failIfOverdue(call);
        }
    }

    @Override
    public void close() {
        if (link != null) {
            link.close();
        }
    }
}
