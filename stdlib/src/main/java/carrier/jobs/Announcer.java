package carrier.jobs;

import carrier.database.Bind;
import carrier.database.ChannelListener;
import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.threads.Bell;
import carrier.threads.Daemons;
import carrier.value.Failure;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells the other replicas that there are new jobs. {@code NOTIFY} makes commits take turns, so it is sent after the
 * commit, from one thread, and at most once for all that was enqueued in a few milliseconds.
 */
final class Announcer implements AutoCloseable {
    private static final String CHANNEL = "carrier_jobs";
    private static final Duration BETWEEN_NOTICES = Duration.ofMillis(20);
    private static final Duration TIME_LIMIT = Duration.ofSeconds(1);

    private final String replica = UUID.randomUUID().toString();
    private final Database database;
    private final Bell bell = new Bell();
    private final Thread thread = Daemons.of("carrier-notify", this::loop);

    Announcer(Database database) {
        this.database = database;
        thread.start();
    }

    void announce() {
        bell.ring();
    }

    /** Hears the other replicas. */
    ChannelListener listen(Runnable listener) {
        return database.listen(CHANNEL, sender -> {
            if (!sender.equals(replica)) {
                listener.run();
            }
        });
    }

    private void loop() {
        while (bell.await(Bell.FOR_EVER)) {
            LockSupport.parkNanos((send() ? BETWEEN_NOTICES : TIME_LIMIT).toNanos());
        }
    }

    /** A notice that is lost only leaves the job to the next poll. */
    private boolean send() {
        try (Work work = Work.ofSystem(database, Services.EMPTY, "notify", TIME_LIMIT)) {
            work.execute(Query.read("select pg_notify('" + CHANNEL + "', ?)", Bind.text(replica)));
            return true;
        } catch (Failure away) {
            return false;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
