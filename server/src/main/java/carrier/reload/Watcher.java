package carrier.reload;

import carrier.project.Project;
import carrier.project.Snapshot;
import java.time.Duration;

/**
 * Notices when a project's files change, by reading them and comparing: at once after an event, and at intervals in case
 * none comes. One thread uses it.
 */
final class Watcher implements AutoCloseable {
    /** A save is several operations, and is taken to be over after this long with none. */
    private static final Duration QUIET = Duration.ofMillis(10);

    /** A folder that is never quiet is read all the same after this many waits. */
    private static final int MOST_QUIET_WAITS = 50;

    /** Some editors delete a file before they write it. People delete files too, so the wait for its return is short. */
    private static final Duration DELETED_GRACE = Duration.ofMillis(100);

    /** Other editors empty a file before they write it, which people rarely do. */
    private static final Duration EMPTIED_GRACE = Duration.ofSeconds(1);

    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(500);

    /** Looking unasked takes at most one part in this many of the time, however large the tree or slow the mount. */
    private static final int REST_FACTOR = 20;

    private final Project project;
    private final FolderEvents events;
    private Duration interval = SHORTEST_INTERVAL;

    Watcher(Project project, FolderEvents events) {
        this.project = project;
        this.events = events;
    }

    /** Waits until the files differ from a snapshot and no save seems to be under way, and gives them. */
    Snapshot next(Snapshot known) throws InterruptedException {
        Snapshot now = read();
        while (now.equals(known)) {
            now = readAfter(interval);
        }
        while (now.emptiedFileOf(known) || now.lostFileOf(known)) {
            Snapshot later = within(now.emptiedFileOf(known) ? EMPTIED_GRACE : DELETED_GRACE, now);
            if (later.equals(now)) {
                break;
            }
            now = later;
        }
        return now;
    }

    /** The files as soon as they differ from a snapshot, or as they are when the time is up. */
    Snapshot within(Duration limit, Snapshot known) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        Snapshot now;
        do {
            now = readAfter(Duration.ofNanos(deadline - System.nanoTime()));
        } while (now.equals(known) && deadline - System.nanoTime() > 0);
        return now;
    }

    @Override
    public void close() {
        events.close();
    }

    private Snapshot readAfter(Duration longestWait) throws InterruptedException {
        boolean busy = events.await(longestWait);
        for (int waits = 0; busy && waits < MOST_QUIET_WAITS; waits++) {
            busy = events.await(QUIET);
        }
        return read();
    }

    private Snapshot read() {
        long start = System.nanoTime();
        Snapshot snapshot = project.read(events::watch);
        events.dropStale();
        Duration rest = Duration.ofNanos(System.nanoTime() - start).multipliedBy(REST_FACTOR);
        interval = rest.compareTo(SHORTEST_INTERVAL) > 0 ? rest : SHORTEST_INTERVAL;
        return snapshot;
    }
}
