package carrier.fetch;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the answers of one server. Each has a limit, and all that are arriving share a quarter of the heap, since running
 * out of memory would end the {@link HttpClient} for every other caller too.
 */
public final class Fetcher {
    /** What became of an answer's body. */
    public enum Outcome {
        READ,
        TOO_LARGE,
        /** It was within the limit, but other answers had taken the memory. */
        NO_ROOM
    }

    /** An answer. It has a body only if that was wanted and {@link Outcome#READ read}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Fetched(int status, HttpHeaders headers, Outcome outcome, byte[] body) {
        public boolean isSuccess() {
            return Fetcher.isSuccess(status);
        }
    }

    private final int mostBytes;
    private final Semaphore room;

    public Fetcher(int mostBytes) {
        this.mostBytes = mostBytes;
        long share = Math.max(mostBytes, Runtime.getRuntime().maxMemory() / 4);
        this.room = new Semaphore((int) Math.min(share, Integer.MAX_VALUE));
    }

    /** A request's own timeout ends with the headers, so the wait is on the whole exchange. */
    public Fetched fetch(HttpClient client, HttpRequest request, boolean wantsBody, Duration patience)
            throws IOException, TimeoutException, InterruptedException {
        return exchange(client, request, status -> wantsBody && isSuccess(status), false, patience);
    }

    /** Keeps the body whatever the status, for a server whose errors explain themselves. That of an error may be cut short. */
    public Fetched fetchWithErrors(HttpClient client, HttpRequest request, Duration patience)
            throws IOException, TimeoutException, InterruptedException {
        return exchange(client, request, status -> true, false, patience);
    }

    /** Keeps the body whatever the status, and fails if any is cut short. */
    public Fetched fetchWhole(HttpClient client, HttpRequest request, Duration patience)
            throws IOException, TimeoutException, InterruptedException {
        return exchange(client, request, status -> true, true, patience);
    }

    private Fetched exchange(
            HttpClient client, HttpRequest request, IntPredicate keepsBody, boolean wholeErrors, Duration patience)
            throws IOException, TimeoutException, InterruptedException {
        try (Intake intake = new Intake(mostBytes, room)) {
            Future<HttpResponse<@Nullable Void>> exchange =
                    client.sendAsync(request, head -> intake.begin(head, keepsBody.test(head.statusCode())));
            try {
                exchange.get(patience.toNanos(), TimeUnit.NANOSECONDS);
            } catch (ExecutionException failed) {
                if (!intake.isConclusive(wholeErrors)) {
                    throw new IOException(failed.getCause());
                }
            } catch (TimeoutException late) {
                if (!intake.isConclusive(wholeErrors)) {
                    throw late;
                }
            } finally {
                exchange.cancel(true);
            }
            return intake.result();
        }
    }

    static boolean isSuccess(int status) {
        return status >= 200 && status < 300;
    }
}
