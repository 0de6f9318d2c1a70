package carrier.jobs;

import carrier.database.ChannelListener;
import carrier.database.Database;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A process's part in running jobs. It outlives reloads, and starts nothing until a program has a job. */
public final class Workers implements AutoCloseable {
    private static final int USUAL_COUNT = 4;
    private static final int LARGEST_COUNT = 256;
    private static final Duration GRACE = Duration.ofSeconds(25);

    private final int count;
    private volatile @Nullable Roster roster;
    private volatile @Nullable Announcer announcer;
    private volatile @Nullable Dispatcher dispatcher;
    private @Nullable ChannelListener subscriber;
    private @Nullable Long stoppedAt;

    /** As many as {@code JOB_WORKERS} says. With none, the process only enqueues. */
    public Workers(Environment environment) {
        String text = environment.stripped("JOB_WORKERS");
        count = text.isEmpty() ? USUAL_COUNT : text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
        if (count < 0 || count > LARGEST_COUNT) {
            throw new Refusal(
                    "JOB_WORKERS is `" + text + "`; set it to a whole number from 0 to " + LARGEST_COUNT + ".");
        }
    }

    /** Gives the jobs and ticks that start from now on to another deployment. */
    public synchronized void serve(Roster next, Database database) {
        roster = next;
        if (announcer == null && stoppedAt == null && !next.queue().jobs().isEmpty()) {
            Announcer started = new Announcer(database);
            announcer = started;
            if (count > 0) {
                dispatcher = new Dispatcher(() -> Objects.requireNonNull(roster), database, count);
                subscriber = started.listen(this::wake);
            }
        }
        wake();
    }

    /** Says that jobs were enqueued, here and to the other replicas. */
    public void announce() {
        wake();
        Announcer started = announcer;
        if (started != null) {
            started.announce();
        }
    }

    private void wake() {
        Dispatcher started = dispatcher;
        if (started != null) {
            started.wake();
        }
    }

    /** Takes no more jobs. Those that are running have 25 seconds from now. */
    public synchronized void stop() {
        stoppedAt = stoppedAt == null ? System.nanoTime() : stoppedAt;
        Dispatcher started = dispatcher;
        if (started != null) {
            started.stop();
        }
    }

    @Override
    public synchronized void close() {
        stop();
        try (Announcer notices = announcer;
                ChannelListener listener = subscriber) {
            Dispatcher started = dispatcher;
            if (started != null) {
                started.close(GRACE.minusNanos(System.nanoTime() - Objects.requireNonNull(stoppedAt)));
            }
        }
    }
}
