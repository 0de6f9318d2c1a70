package carrier.events;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A committed event with its position. All the subscribers that keep up are handed the same one. */
public final class StoredEvent {
    /** What an event takes beside its payload. */
    private static final int OVERHEAD = 200;

    private final long position;
    private final String tenant;
    private final String name;
    private final @Nullable String payload;
    private @Nullable Object reader;
    private @Nullable Object reading;

    StoredEvent(long position, String tenant, String name, @Nullable String payload) {
        this.position = position;
        this.tenant = tenant;
        this.name = name;
        this.payload = payload;
    }

    public long position() {
        return position;
    }

    public String name() {
        return name;
    }

    /** The JSON, with its hidden fields. */
    public String payload() {
        return Objects.requireNonNull(payload);
    }

    /** What a reader makes of it. That is kept until another reader asks, so it is made once for all subscribers. */
    public synchronized <T> @Nullable T read(Class<T> kind, Function<StoredEvent, @Nullable T> with) {
        if (!with.equals(reader)) {
            reading = with.apply(this);
            reader = with;
        }
        return kind.cast(reading);
    }

    /** Empty if it has none. */
    String tenant() {
        return tenant;
    }

    /** Whether its payload was asked for. */
    boolean hasPayload() {
        return payload != null;
    }

    int weight() {
        return OVERHEAD + payload().length();
    }
}
