package carrier.threads;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes one thread. Rings that come while it is busy count as one, and none is lost. */
public final class Bell {
    public static final Duration FOR_EVER = Duration.ofDays(365);

    private final Semaphore rings = new Semaphore(0);

    public void ring() {
        rings.release();
    }

    /** Waits for a ring, or this long; false if the thread was interrupted. */
    public boolean await(Duration longest) {
        try {
            if (rings.tryAcquire(longest.toNanos(), TimeUnit.NANOSECONDS)) {
                rings.drainPermits();
            }
            return !Thread.currentThread().isInterrupted();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
