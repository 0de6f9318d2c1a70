package carrier.http.capacity;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** How large the next answer of one endpoint is likely to be: as large as its last. */
public final class AnswerForecast {
    private static final int LARGE_BYTES = 256 << 10;

    /** How many requests go ahead while nothing is known. */
    private static final int SCOUTS = 2;

    private final CountDownLatch unknown;
    private final AtomicInteger arrived = new AtomicInteger();
    private volatile int bytes;

    /** @param cautious whether a first burst could fill the heap before any of its answers has shown its size */
    public AnswerForecast(boolean cautious) {
        unknown = new CountDownLatch(cautious ? 1 : 0);
    }

    /** 0 if it is not large. */
    public int bytes() {
        return bytes;
    }

    public boolean isKnown() {
        return unknown.getCount() == 0;
    }

    /** Holds all but the first requests until one of those has ended. If that takes too long, all go on, for good. */
    public void awaitFirstAnswer(Duration patience) {
        try {
            if (arrived.incrementAndGet() > SCOUTS && !unknown.await(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                unknown.countDown();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    public void noteAnswer(int size) {
        int next = size > LARGE_BYTES ? size : 0;
        if (next != bytes) {
            bytes = next;
        }
        unknown.countDown();
    }

    /** An answer that ran out of heap never showed its size, so the next is made alone. */
    public void noteFailure(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                bytes = Integer.MAX_VALUE;
            }
        }
        unknown.countDown();
    }
}
