package carrier.cache;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A command on its way to Redis, and the place for its answer. */
final class Call {
    /** How long Redis has to answer. It leaves room within the 250 ms for which a request may be stalled. */
    static final Duration PATIENCE = Duration.ofMillis(200);

    private final Command command;
    private final long due = System.nanoTime() + PATIENCE.toNanos();
    private final CountDownLatch answered = new CountDownLatch(1);
    private volatile byte @Nullable [] answer;
    private volatile boolean stalled;

    Call(Command command) {
        this.command = command;
    }

    Command command() {
        return command;
    }

    void answer(byte @Nullable [] entry) {
        answer = entry;
        answered.countDown();
    }

    byte @Nullable [] answer() {
        return answer;
    }

    /** Answers in place of a Redis that was waited for in vain. */
    void rescue(byte @Nullable [] entry) {
        stalled = true;
        answer(entry);
    }

    boolean hasStalled() {
        return stalled;
    }

    boolean isOverdue() {
        return System.nanoTime() - due >= 0;
    }

    /** Waits until it is answered or overdue, and says whether it was answered. */
    boolean await() {
        try {
            return answered.await(due - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
