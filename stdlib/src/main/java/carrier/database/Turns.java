package carrier.database;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Lets threads wait for a connection outside the pool. While any wait inside it, one that gives a connection back spins and
 * yields the processor until it is taken. A turn is no condition: whoever gets none in time goes on to the pool without.
 */
final class Turns {
    private static final long PATIENCE_MILLIS = 100;

    private final Semaphore free;

    Turns(int connections) {
        free = new Semaphore(connections);
    }

    /** Whether it got one, which it must then give back. */
    boolean take(Deadline deadline) {
        try {
            return free.tryAcquire(Math.min(PATIENCE_MILLIS, deadline.millisLeft()), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    void giveBack(boolean taken) {
        if (taken) {
            free.release();
        }
    }

    int waiting() {
        return free.getQueueLength();
    }
}
