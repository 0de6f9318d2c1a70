package carrier.database;

import carrier.threads.Daemons;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Acts on statements whose time is up. It looks at all of them now and then, and rests while there are none: a timer for
 * each would wake its thread for each.
 */
final class Watchdog implements AutoCloseable {
    private static final long PERIOD_MILLIS = 50;

    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean due = new AtomicBoolean();
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1, task -> Daemons.of("carrier-sql-deadline", task), new ThreadPoolExecutor.DiscardPolicy());

    /** Runs an action once the time is up, and again and again until the watch ends. */
    Watch watch(Deadline deadline, Runnable action) {
        Watch watch = new Watch(deadline, action);
        watches.add(watch);
        planRound();
        return watch;
    }

    private void planRound() {
        if (!due.get() && due.compareAndSet(false, true)) {
            Future<?> unused = timer.schedule(this::makeRound, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void makeRound() {
        due.set(false);
        if (!watches.isEmpty()) {
            planRound();
        }
        for (Watch watch : watches) {
            // In this order, so that whoever ends a watch in time knows that its action will not run.
            if (watch.deadline.hasPassed() && watches.contains(watch)) {
                watch.action.run();
            }
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    final class Watch {
        private final Deadline deadline;
        private final Runnable action;

        private Watch(Deadline deadline, Runnable action) {
            this.deadline = deadline;
            this.action = action;
        }

        /** Tells whether the action may have run, or may yet. */
        boolean end() {
            watches.remove(this);
            return deadline.hasPassed();
        }
    }
}
