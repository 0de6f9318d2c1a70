package carrier.model.store;

import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Work;
import carrier.model.query.Cursor;
import carrier.model.query.Order;
import carrier.model.query.PageRequest;
import carrier.model.query.Position;
import carrier.model.query.Where;
import carrier.model.store.PageSql.Start;
import carrier.model.store.PageSql.Window;
import carrier.value.RecordValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one page of a list, with its total, in one statement. It gives a value of {@code PageTypes}. */
public final class Pages {
    /** Past the end of any table, and far from overflow. */
    private static final long FARTHEST = 1L << 60;

    private final Table table;

    /** A row of a counted page. An empty page has one, which only carries the total. */
    private record Counted(@Nullable RecordValue row, long total) {}

    Pages(Table table) {
        this.table = table;
    }

    public RecordValue read(Work work, PageRequest request) {
        Where where = new CallerAccess(table, work).readable(request.where());
        String text = request.cursor();
        if (text != null) {
            return afterCursor(work, request, where, cursor(work, text, request.order()));
        }
        long offset = Math.min(request.page() - 1, FARTHEST / request.perPage()) * request.perPage();
        Window window = new Window(where, request.perPage() + 1, offset, null);
        if (!request.counted()) {
            return uncounted(work, request, request.page(), Start.OFFSET, window);
        }
        List<Counted> counted = work.rows(query(work, request, Start.COUNTED_OFFSET, window), this::counted);
        List<RecordValue> rows =
                counted.stream().map(Counted::row).filter(Objects::nonNull).toList();
        return page(request, request.page(), rows, counted.get(0).total());
    }

    private Cursor cursor(Work work, String text, Order order) {
        return Cursor.read(
                text, table.model(), order, key -> new Reads(table).find(work, Where.key(table.model(), key)));
    }

    private RecordValue afterCursor(Work work, PageRequest request, Where where, Cursor cursor) {
        Window window = new Window(where, request.perPage() + 1, 0, cursor.after());
        Start start = cursor.after().value() == null ? Start.AFTER_NULL : Start.AFTER_VALUE;
        return uncounted(work, request, cursor.page(), start, window);
    }

    private RecordValue uncounted(Work work, PageRequest request, long number, Start start, Window window) {
        return page(request, number, work.rows(query(work, request, start, window), table::read), RecordValue.ABSENT);
    }

    private Query query(Work work, PageRequest request, Start start, Window window) {
        PageSql.Shape shape = new PageSql.Shape(window.where().tests(), request.order(), start);
        Template<Window> template = table.template(shape, binds -> new PageSql(table, shape, binds).select());
        return template.read(work, window);
    }

    private Counted counted(Row row) {
        int columns = table.model().columns().size();
        return new Counted(row.bool(columns + 1) ? table.read(row) : null, row.integer(columns));
    }

    /** The rows hold one more than the page if there is a next page. */
    private RecordValue page(PageRequest request, long number, List<RecordValue> rows, Object total) {
        boolean more = rows.size() > request.perPage();
        List<RecordValue> items = more ? rows.subList(0, rows.size() - 1) : rows;
        String next = null;
        if (more) {
            RecordValue last = items.get(items.size() - 1);
            Position position = new Position(last.get(request.order().column()), table.keyOf(last));
            next = new Cursor(number + 1, position).write(table.model(), request.order());
        }
        return new RecordValue(items, new RecordValue(number, request.perPage(), total, more, next));
    }
}
