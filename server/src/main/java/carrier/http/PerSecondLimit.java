package carrier.http;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Allows something so many times in each second, and counts the times that it did not. */
final class PerSecondLimit {
    static final long SPENT = -1;

    private final int each;
    private final LongSupplier nanoTime;
    private long since;
    private int used;
    private long denied;

    PerSecondLimit(int each, LongSupplier nanoTime) {
        this.each = each;
        this.nanoTime = nanoTime;
        this.since = nanoTime.getAsLong();
    }

    /** {@link #SPENT}, or else how many were denied since the last that was allowed. */
    synchronized long take() {
        long now = nanoTime.getAsLong();
        if (now - since >= TimeUnit.SECONDS.toNanos(1)) {
            since = now;
            used = 0;
        }
        if (used == each) {
            denied++;
            return SPENT;
        }
        used++;
        long before = denied;
        denied = 0;
        return before;
    }
}
