package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;

/** Waits for what another process is doing, long enough for crash recovery on a slow disk. */
final class Patience {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final long PAUSE_MILLIS = 5;

    /** One look at what is awaited. */
    interface Look<T> {
        T take() throws IOException;
    }

    private Patience() {}

    static <T> T await(Look<Optional<T>> look, String refusal) throws IOException {
        long start = System.nanoTime();
        for (int looks = 0; System.nanoTime() - start < LIMIT.toNanos(); looks++) {
            Optional<T> result = look.take();
            if (result.isPresent()) {
                return result.get();
            }
            pause(PAUSE_MILLIS + looks / 4);
        }
        throw new Refusal(refusal);
    }

    static void awaitUntil(Look<Boolean> condition, String refusal) throws IOException {
        await(() -> Optional.of(condition.take()).filter(met -> met), refusal);
    }

    private static void pause(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }
}
