package carrier.http.capacity;

import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** What the requests of one server share, so that no load makes its threads or its memory grow without bound. */
public final class Capacity {
    /**
     * How much there is of each.
     *
     * @param working requests whose code runs, or waits for anything but its caller
     * @param waiting requests in line for one of those places
     * @param patience how long they stay in line
     * @param senders requests whose thread waits for their body
     * @param bodyBytes for the large bodies of all requests
     * @param answerBytes for all large answers that are not yet sent
     * @param headTime for a request's line and headers to arrive in
     */
    public record Sizes(
            int working,
            int waiting,
            Duration patience,
            int senders,
            long bodyBytes,
            long answerBytes,
            int connections,
            Duration headTime) {
        /** A connection takes a few kB, and several times that with the longest headers. */
        private static final int HEAP_FOR_EACH_CONNECTION = 40 << 10;

        public static Sizes forHeap(long bytes) {
            return new Sizes(
                    200,
                    1_000,
                    Duration.ofSeconds(2),
                    200,
                    bytes / 16,
                    bytes / 8,
                    (int) Math.min(Integer.MAX_VALUE, bytes / HEAP_FOR_EACH_CONNECTION),
                    Duration.ofSeconds(30));
        }
    }

    private static final int PLACES_FOR_A_PROBE = 8;

    /** For Jetty's own work, refusals and the pieces of answers. */
    private static final int SPARE_THREADS = 50;

    final Sizes sizes;
    public final SharedBudget senders;
    public final SharedBudget bodies;
    public final SharedBudget answers;
    public final LargeAnswers largeAnswers;
    private final ConcurrencyLimit work;
    private final ConcurrencyLimit health;
    private final ConcurrencyLimit readings;

    public Capacity(Sizes sizes) {
        this.sizes = sizes;
        senders = new SharedBudget(sizes.senders);
        bodies = new SharedBudget(sizes.bodyBytes);
        answers = new SharedBudget(sizes.answerBytes);
        largeAnswers = new LargeAnswers(sizes.answerBytes / 2, sizes.patience);
        work = new ConcurrencyLimit(sizes.working, sizes.waiting, sizes.patience);
        health = new ConcurrencyLimit(PLACES_FOR_A_PROBE, sizes.waiting, sizes.patience);
        readings = new ConcurrencyLimit(PLACES_FOR_A_PROBE, sizes.waiting, sizes.patience);
    }

    /** That of the server which took a request. */
    public static Capacity of(Request request) {
        return ((BoundedConnector) request.getConnectionMetaData().getConnector()).capacity();
    }

    /** The refusal of a request that there is no room for. The reason is for the log. */
    public static Failure exceeded(String reason) {
        return ProblemCode.UNAVAILABLE.failure("The server is too busy").withReason(reason);
    }

    /** The probes have places of their own, and {@code /health} shares none with what may wait for the database. */
    public ConcurrencyLimit placesFor(@Nullable String path) {
        return switch (path == null ? "" : path) {
            case "/health" -> health;
            case "/ready", "/metrics" -> readings;
            default -> work;
        };
    }

    public int threads() {
        return sizes.working + sizes.senders + 2 * PLACES_FOR_A_PROBE + SPARE_THREADS;
    }

    /** Streams stay, so they must leave some connections to the requests. */
    public int streams() {
        return sizes.connections - sizes.connections / 8;
    }
}
