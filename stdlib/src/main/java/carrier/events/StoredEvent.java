package carrier.events;

import org.jspecify.annotations.Nullable;

/**
 * A committed event with its position.
 *
 * @param tenant empty if it has none
 * @param payload as JSON, with its hidden fields; none if it was not asked for
 */
public record StoredEvent(
        long position, String tenant, String name, @Nullable String payload) {
    /** What an event takes beside its payload. */
    private static final int OVERHEAD = 200;

    int weight() {
        return OVERHEAD + (payload == null ? 0 : payload.length());
    }
}
