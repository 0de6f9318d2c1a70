package carrier.http.stream;

import carrier.events.Feed;
import carrier.events.StoredEvent;
import carrier.logs.Log;
import carrier.value.Failure;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one deployment grants one subscriber. */
public interface Terms {
    /** Whether that deployment still serves. */
    boolean isCurrent();

    /** What the deployment that serves now grants the same request, or {@code null} if it refuses it. */
    @Nullable
    Terms renewed();

    Instant now();

    /** Whether the subscriber's token has ended. */
    boolean hasExpired();

    /** Subscribes to the events that {@link #select} chooses from. */
    Feed.Subscription subscribe(Runnable onEvents);

    /** The event as it is sent, if the subscriber is to get it. */
    @Nullable
    Notice select(StoredEvent event);

    int maxMessageBytes();

    /**
     * Handles a message of a WebSocket, and gives the problem as JSON if there is one.
     *
     * @param message gives its text, or throws the {@link Failure} that it is
     */
    @Nullable
    String receive(Supplier<byte[]> message);

    /** Counts and logs a message that none of the program has seen, and gives the problem as JSON. */
    @Nullable
    String refuse(Failure why);

    /** Counts the stream as open. */
    void opened();

    /** Counts it as closed, and logs why. */
    void closed(String reason, Log.Level level);
}
