package carrier.events;

import java.util.List;

/**
 * Events in the order of their positions.
 *
 * @param through the position up to which it leaves out none of those that were asked for
 */
public record Page(List<StoredEvent> events, long through) {}
