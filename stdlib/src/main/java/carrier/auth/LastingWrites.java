package carrier.auth;

import carrier.database.Database;
import carrier.database.Identity;
import carrier.database.Services;
import carrier.database.Work;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the writes that must outlast the refusal of the request that causes them. A transaction would roll them back,
 * so they are then left to another thread. The request waits only briefly, since it may hold the pool's last
 * connection or the row's lock, and the write then follows when it lets go.
 */
record LastingWrites(@Nullable Database database) {
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private static final ExecutorService WRITER =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new ArrayBlockingQueue<>(1_000), task -> {
                Thread thread = new Thread(task, "carrier-auth");
                thread.setDaemon(true);
                return thread;
            });

    void make(Work work, Consumer<Work> write) {
        if (!work.inTransaction()) {
            write.accept(work);
            return;
        }
        try {
            WRITER.submit(() -> apart(work.requestId(), write)).get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillQueued) {
            work.checkDeadline();
        } catch (RejectedExecutionException full) {
            throw ProblemCode.UNAVAILABLE.failure("The server is too busy").withRetryAfter(1);
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof Failure failure ? failure : new IllegalStateException(failed);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void apart(String requestId, Consumer<Work> write) {
        try (Work own = new Work(database, Services.EMPTY, Identity.ANONYMOUS, requestId, TIME_LIMIT)) {
            write.accept(own);
        }
    }
}
