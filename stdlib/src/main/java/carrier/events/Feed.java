package carrier.events;

import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The committed events of all replicas, in the order of their positions. It outlives reloads, and starts nothing until
 * it has a subscriber or is told of an event.
 */
public final class Feed implements AutoCloseable {
    /** How many threads may be in {@link Subscription#fromDatabase} without waiting for each other. */
    public static final int READERS = 2;

    /** An event takes several times its length once it is decoded and framed. */
    private final Window window =
            new Window(Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 64));

    private volatile @Nullable Follower follower;
    private boolean closed;

    /** Says that events were committed, so that they are numbered and the other replicas are told. */
    public void announce(Database database) {
        Follower running = follower(database);
        if (running != null) {
            running.wake();
        }
    }

    /** The position that parts all that has been committed so far from all that will be. */
    public static long now(Database database, Duration timeout) {
        try (Work work = Work.ofSystem(database, Services.EMPTY, "events", timeout)) {
            Journal.Head head = Journal.number(work);
            while (!head.complete()) {
                head = Journal.number(work);
            }
            return head.position();
        }
    }

    /**
     * Subscribes to one tenant's events of these names. With no tenant, those are the events that have none.
     *
     * @param now what {@link #now} gave
     * @param onEvents is called when there may be more to fetch, on the one thread that serves all, and must not wait
     */
    public Subscription subscribe(
            Database database, @Nullable String tenant, List<String> names, long now, Runnable onEvents) {
        Subscription subscription = new Subscription(Objects.requireNonNullElse(tenant, ""), names, onEvents);
        boolean first = window.join(subscription, now);
        if (first || follower == null || window.end() < now) {
            announce(database);
        }
        return subscription;
    }

    private @Nullable Follower follower(Database database) {
        if (follower == null) {
            synchronized (this) {
                if (follower == null && !closed) {
                    follower = new Follower(database, window);
                }
            }
        }
        return follower;
    }

    @Override
    public synchronized void close() {
        closed = true;
        Follower running = follower;
        if (running != null) {
            running.close();
        }
    }

    /** An interest in some events. Its holder keeps the position, and fetches what follows at its own pace. */
    public final class Subscription implements AutoCloseable {
        private final String tenant;
        private final List<String> names;
        private final Runnable onEvents;

        private Subscription(String tenant, List<String> names, Runnable onEvents) {
            this.tenant = tenant;
            this.names = names;
            this.onEvents = onEvents;
        }

        /** What follows a position, which is nothing if that is the latest. It is {@code null} if only the database has it. */
        public @Nullable Page fromMemory(long position) {
            return window.after(this, position);
        }

        /** What follows a position. It throws a {@link Failure} while the database is away. */
        public Page fromDatabase(long position) {
            Follower running = follower;
            if (running == null) {
                throw ProblemCode.UNAVAILABLE.failure("The feed of events is closed");
            }
            try (Work work = running.work()) {
                return Journal.earlier(work, tenant, names, position, Math.max(position, window.end()));
            }
        }

        String tenant() {
            return tenant;
        }

        List<String> names() {
            return names;
        }

        void wake() {
            onEvents.run();
        }

        @Override
        public void close() {
            window.leave(this);
        }
    }
}
