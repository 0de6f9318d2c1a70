package carrier.http.capacity;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets only a few large answers be made at once. While one is, its rows, its values and its JSON take several times its
 * size. That size is not known beforehand, so an {@link AnswerForecast} stands for it.
 */
public final class LargeAnswers {
    /** Each keeps its place while it waits, and most places must stay free for other routes. */
    private static final int MOST_WAITING = 50;

    private final int kibibytes;
    private final Duration patience;
    private final Semaphore free;

    LargeAnswers(long bytes, Duration patience) {
        this.kibibytes = (int) Math.min(Integer.MAX_VALUE, bytes >> 10);
        this.patience = patience;
        this.free = new Semaphore(kibibytes, true);
    }

    /** Makes an answer once there is room for it, or throws a 503 without having begun. */
    public <T> T make(AnswerForecast forecast, Supplier<T> making) {
        if (!forecast.isKnown()) {
            forecast.awaitFirstAnswer(patience);
        }
        int room = Math.min(kibibytes, forecast.bytes() >> 10);
        if (room == 0) {
            return making.get();
        }
        if (!take(room)) {
            throw Capacity.exceeded("As many large answers are being made as the heap has room for");
        }
        try {
            return making.get();
        } finally {
            free.release(room);
        }
    }

    public int waiting() {
        return free.getQueueLength();
    }

    private boolean take(int room) {
        try {
            return waiting() < MOST_WAITING && free.tryAcquire(room, patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
