package carrier.database;

import carrier.value.Failure;
import java.time.Duration;

/** The moment at which time is up, on the monotonic clock. */
record Deadline(long nanoTime) {
    static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime() + timeout.toNanos());
    }

    /** Rounded up, so that whoever waits this long finds that the time is up. */
    long millisLeft() {
        return Math.max(0, (nanoTime - System.nanoTime() + 999_999) / 1_000_000);
    }

    boolean hasPassed() {
        return System.nanoTime() - nanoTime >= 0;
    }

    void check() {
        if (hasPassed()) {
            throw Failure.timeout();
        }
    }
}
