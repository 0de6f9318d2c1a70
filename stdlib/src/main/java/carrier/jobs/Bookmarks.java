package carrier.jobs;

import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Where the search for each name's next job may start. The index keeps the entries of jobs that were taken until the next
 * vacuum, so a search from its start gets slower with each job. A job can commit behind a bookmark, so all of them lapse
 * whenever one may have.
 */
final class Bookmarks {
    /** A place in the order in which the jobs of one name start. */
    record Place(Instant runAt, UUID id) {
        static final Place START = before(Instant.parse("0001-01-01T00:00:00Z"));

        static Place before(Instant runAt) {
            return new Place(runAt, new UUID(0, 0));
        }
    }

    private volatile Map<String, Place> places = new ConcurrentHashMap<>();

    /** The bookmarks by name, to read and to move. What a search writes there after they have lapsed is dropped with them. */
    Map<String, Place> current() {
        return places;
    }

    void lapse() {
        places = new ConcurrentHashMap<>();
    }
}
