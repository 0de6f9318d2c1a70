package carrier.events;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.eval.Isolation;
import carrier.types.Scalar;
import java.util.List;

/** Numbers the stored events and reads them by position. Each call is one round trip, and throws a {@link Failure} if it fails. */
final class Journal {
    /** Where each numbering is announced, with the last position that it gave. */
    static final String CHANNEL = "carrier_events";

    private static final long NUMBERED_AT_ONCE = 2_000;
    private static final long LATEST_EVENTS = 1_000;
    private static final long LATEST_BYTES = 1 << 20;
    private static final long EARLIER_EVENTS = 200;
    private static final long EARLIER_BYTES = 128 << 10;
    private static final ColumnCodec NAMES = ColumnCodec.of(Scalar.STRING.array());

    /**
     * The last position that has been given.
     *
     * @param complete whether all that was committed before the call has a position by now
     */
    record Head(long position, boolean complete) {}

    private record Line(StoredEvent event, boolean isCut) {}

    private Journal() {}

    /** The lock is taken and released within the round trip, so a replica that freezes holds up no other. */
    static Head number(Work work) {
        Query number = Query.of("select head, numbered from carrier.number_events(?)", Bind.integer(NUMBERED_AT_ONCE));
        return work.transactionEndingIn(
                        Isolation.READ_COMMITTED,
                        () -> number,
                        row -> new Head(row.integer(0), row.integer(1) < NUMBERED_AT_ONCE))
                .get(0);
    }

    /** A page of all tenants' events, with the payloads of those that have one of these names. */
    static Page latest(Work work, List<String> names, long after, long through) {
        Query query = Query.read(
                "select * from carrier.latest_events(?, ?, ?, ?, ?)",
                NAMES.bind(names),
                Bind.integer(after),
                Bind.integer(through),
                Bind.integer(LATEST_EVENTS),
                Bind.integer(LATEST_BYTES));
        return page(work, query, through);
    }

    /** A page of one tenant's events that have one of these names. */
    static Page earlier(Work work, String tenant, List<String> names, long after, long through) {
        Query query = Query.read(
                "select * from carrier.earlier_events(?, ?, ?, ?, ?, ?)",
                Bind.text(tenant),
                NAMES.bind(names),
                Bind.integer(after),
                Bind.integer(through),
                Bind.integer(EARLIER_EVENTS),
                Bind.integer(EARLIER_BYTES));
        return page(work, query, through);
    }

    private static Page page(Work work, Query query, long through) {
        List<Line> lines = work.rows(
                query,
                row -> new Line(
                        new StoredEvent(row.integer(0), row.text(1), row.text(2), row.optionalText(3)), row.bool(4)));
        Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
        return new Page(
                lines.stream().map(Line::event).toList(), last != null && last.isCut ? last.event.position() : through);
    }
}
