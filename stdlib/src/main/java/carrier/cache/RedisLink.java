package carrier.cache;

import carrier.logs.Log;
import carrier.threads.Daemons;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The one thread that talks to Redis. It pipelines the circuit's calls while Redis is up, and probes it while it is not. */
final class RedisLink implements AutoCloseable {
    private static final Duration BETWEEN_PROBES = Duration.ofMillis(500);
    private static final Duration BETWEEN_HEARTBEATS = Duration.ofSeconds(5);
    private static final Duration LONGEST_START = Duration.ofSeconds(3);

    private final RedisUrl url;
    private final Circuit circuit;
    private final Warning refused;
    private final String process = UUID.randomUUID().toString();
    private final CountDownLatch probed = new CountDownLatch(1);
    private final Thread thread = Daemons.of("carrier-redis", this::run);
    private volatile boolean closed;

    RedisLink(RedisUrl url, Circuit circuit, Log log) {
        this.url = url;
        this.circuit = circuit;
        this.refused = new Warning(log, "Redis refused a redis.publish; let the user in REDIS_URL use the channel");
    }

    /** Waits a little for the first probe, so that the first requests find a healthy Redis in use. */
    void start() {
        thread.start();
        try {
            if (!probed.await(LONGEST_START.toMillis(), TimeUnit.MILLISECONDS)) {
                circuit.fail("no connection within " + LONGEST_START.toSeconds() + " s");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            for (long number = 1; !closed; number++) {
                connect(number);
                probed.countDown();
                Thread.sleep(BETWEEN_PROBES.toMillis());
            }
        } catch (InterruptedException closing) {
            circuit.shut();
        }
    }

    private void connect(long number) throws InterruptedException {
        try (RedisConnection connection = new RedisConnection(url, process, number, refused)) {
            if (recover(connection)) {
                probed.countDown();
                serve(connection);
            }
        } catch (RuntimeException | OutOfMemoryError lost) {
            // This thread must outlive even a full heap, or Redis would never be used again.
            if (!closed) {
                circuit.fail(url.withoutPassword(reason(lost)));
            }
        }
    }

    private boolean recover(RedisConnection connection) {
        connection.fence();
        // A Redis that answers, but too slowly, would stall a request after each probe.
        long start = System.nanoTime();
        connection.fence();
        if (System.nanoTime() - start > Call.PATIENCE.toNanos()) {
            circuit.fail(Circuit.TOO_SLOW);
            return false;
        }
        do {
            forgetChanges(connection);
        } while (!circuit.resume(connection::close));
        return true;
    }

    private void forgetChanges(RedisConnection connection) {
        MissedChanges changes = circuit.takeChanges();
        boolean forgotten = false;
        try {
            changes.services().forEach(connection::deleteService);
            connection.delete(changes.keys());
            forgotten = true;
        } finally {
            if (!forgotten) {
                circuit.putBack(changes);
            }
        }
    }

    private void serve(RedisConnection connection) throws InterruptedException {
        while (circuit.isUp()) {
            List<Call> calls = circuit.next(BETWEEN_HEARTBEATS);
            if (calls.isEmpty()) {
                connection.fence();
            }
            calls.forEach(call -> connection.send(call.command()));
            calls.forEach(call -> circuit.answer(connection.receive(call.command())));
        }
    }

    /** Jedis keeps why it could not connect among the suppressed exceptions, or as the cause. */
    private static String reason(Throwable thrown) {
        Throwable deeper = thrown.getSuppressed().length > 0 ? thrown.getSuppressed()[0] : thrown.getCause();
        return Objects.requireNonNullElse(deeper, thrown).toString().replaceFirst("^[\\w.]+\\.", "");
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        circuit.shut();
    }
}
