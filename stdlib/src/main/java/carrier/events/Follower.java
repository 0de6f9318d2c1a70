package carrier.events;

import carrier.database.ChannelListener;
import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.threads.Bell;
import carrier.threads.Daemons;
import carrier.value.Failure;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The one thread that numbers what has been committed and, while there are subscribers, reads it into the window. It
 * runs when this process has emitted or another has numbered, and polls for the notices that it does not hear.
 */
final class Follower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration BETWEEN_ROUNDS = Duration.ofMillis(5);
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);
    private static final Duration LAST_ROUND = Duration.ofMillis(500);

    private final Database pool;
    private final Window window;
    private final Bell bell = new Bell();
    private final Thread thread = Daemons.of("carrier-events", this::loop);
    private @Nullable ChannelListener notices;
    private boolean failing;

    Follower(Database database, Window window) {
        this.pool = database.sibling("carrier-events", Feed.READERS + 1);
        this.window = window;
        thread.start();
    }

    void wake() {
        bell.ring();
    }

    /** A unit of work on connections of its own, so that busy requests and streams do not starve each other. */
    Work work() {
        return Work.ofSystem(pool, Services.EMPTY, "events", TIME_LIMIT);
    }

    private void loop() {
        while (bell.await(notices != null || failing ? POLL : Bell.FOR_EVER)) {
            listen(!window.isUnwatched());
            try {
                round();
                failing = false;
            } catch (RuntimeException | OutOfMemoryError fault) {
                report(fault);
            }
            // Commits that come in the meantime share the next round, and its notice.
            LockSupport.parkNanos((failing ? POLL : BETWEEN_ROUNDS).toNanos());
        }
        listen(false);
    }

    private void round() {
        try (Work work = work()) {
            Journal.Head head = Journal.number(work);
            boolean done = head.complete();
            long after = window.end();
            if (!window.isUnwatched() && after < head.position()) {
                Page page = Journal.latest(work, window.names(), after, head.position());
                window.extend(after, page).forEach(Feed.Subscription::wake);
                done &= page.through() == head.position();
            }
            if (!done) {
                wake();
            }
        }
    }

    private void report(Throwable fault) {
        if (!failing && !thread.isInterrupted()) {
            String reason = fault instanceof Failure failure ? failure.reasonOrMessage() : fault.toString();
            LoggerFactory.getLogger(Follower.class).warn("Streams wait until their events can be read: {}", reason);
        }
        failing = true;
    }

    private void listen(boolean wanted) {
        if (wanted && notices == null) {
            notices = pool.listen(Journal.CHANNEL, head -> {
                if (!head.equals(Long.toString(window.end()))) {
                    wake();
                }
            });
        } else if (!wanted && notices != null) {
            notices.close();
            notices = null;
        }
    }

    /** A numbering that is under way gets a moment to end, so that its locks do not outlive the feed. */
    @Override
    public void close() {
        thread.interrupt();
        try (pool) {
            thread.join(LAST_ROUND.toMillis());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
