package carrier.model.store;

import carrier.model.query.Order;
import carrier.model.query.Position;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.types.Scalar;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Renders the statement of one shape of page. */
final class PageSql {
    /** How a page finds its first row. */
    enum Start {
        OFFSET,
        /** Each row is followed by the total, and by whether it is a row at all. */
        COUNTED_OFFSET,
        AFTER_VALUE,
        /** After a row whose sorted column is null. */
        AFTER_NULL
    }

    record Shape(List<Where.Test> tests, Order order, Start start) {}

    record Window(
            Where where, long limit, long offset, @Nullable Position after) {
        Position position() {
            return Objects.requireNonNull(after);
        }
    }

    private final Table table;
    private final Shape shape;
    private final Binds<Window> binds;
    private final Column sorted;
    private final Fragment matches;

    PageSql(Table table, Shape shape, Binds<Window> binds) {
        this.table = table;
        this.shape = shape;
        this.binds = binds;
        sorted = table.model().columns().get(shape.order().column());
        matches = Conditions.of(table, shape.tests(), binds, Window::where);
    }

    Fragment select() {
        return switch (shape.start()) {
            case OFFSET -> atOffset();
            case COUNTED_OFFSET -> counted();
            case AFTER_VALUE -> afterValue();
            case AFTER_NULL -> first(Sql.column(sorted).isNull().and(afterKey()));
        };
    }

    private Fragment atOffset() {
        return first(Fragment.TRUE).then("offset {0}", binds.of(Scalar.INT, Window::offset));
    }

    /** The outer join gives the total for a page past the end, too. */
    private Fragment counted() {
        Fragment total = Sql.alias("total");
        Fragment count = Sql.select(List.of(Fragment.of("count(*) as {0}", total)), table, matches);
        return Fragment.of(
                        "select {0}, {1}, {2} is not null",
                        Fragment.list(Sql.row(table)), total, Sql.column(table.key()))
                .then("from ({0}) as {1}", count, Sql.alias("counted"))
                .then("left join ({0}) as {1} on true", atOffset(), Sql.alias("page"))
                .then("order by {0}", Sql.order(table, shape.order()));
    }

    /** The later values and the nulls are two ranges of the index. Joined by {@code or}, they would be a scan. */
    private Fragment afterValue() {
        if (sorted.purpose() == Column.Purpose.KEY) {
            return first(afterKey());
        }
        Fragment value = binds.of(sorted.type(), window -> window.position().value());
        Fragment later = first(after(
                Fragment.of("({0}, {1})", Sql.column(sorted), Sql.column(table.key())),
                Fragment.of("({0}, {1})", value, key())));
        if (!sorted.type().isOptional()) {
            return later;
        }
        return limited(Fragment.of(
                "select {0} from (({1}) union all ({2})) as {3}",
                Fragment.list(Sql.row(table)), later, first(Sql.column(sorted).isNull()), Sql.alias("page")));
    }

    private Fragment afterKey() {
        return after(Sql.column(table.key()), key());
    }

    private Fragment after(Fragment stored, Fragment position) {
        return Fragment.of(shape.order().descending() ? "{0} < {1}" : "{0} > {1}", stored, position);
    }

    private Fragment key() {
        return binds.of(table.key().type(), window -> window.position().key());
    }

    private Fragment first(Fragment start) {
        Fragment count = binds.of(Scalar.INT, window -> window.limit() + window.offset());
        Fragment condition =
                new PathSql<>(table, binds).first(shape.tests(), Window::where, start, shape.order(), count);
        return limited(Sql.select(Sql.row(table), table, condition));
    }

    private Fragment limited(Fragment select) {
        return select.then(
                "order by {0} limit {1}", Sql.order(table, shape.order()), binds.of(Scalar.INT, Window::limit));
    }
}
