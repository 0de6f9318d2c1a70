package carrier.model.store;

import carrier.model.query.Order;
import carrier.model.query.Position;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.types.Scalar;
import java.util.List;
import java.util.Objects;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Select;
import org.jooq.SelectLimitPercentStep;
import org.jooq.impl.DSL;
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
    private final Condition matches;

    PageSql(Table table, Shape shape, Binds<Window> binds) {
        this.table = table;
        this.shape = shape;
        this.binds = binds;
        sorted = table.model().columns().get(shape.order().column());
        matches = Conditions.of(table, shape.tests(), binds, Window::where);
    }

    Select<?> select() {
        return switch (shape.start()) {
            case OFFSET -> atOffset();
            case COUNTED_OFFSET -> counted();
            case AFTER_VALUE -> afterValue();
            case AFTER_NULL -> first(Sql.column(sorted).isNull().and(afterKey()));
        };
    }

    private Select<Record> atOffset() {
        return first(DSL.noCondition())
                .offset(binds.of(Scalar.INT, Window::offset).coerce(Long.class));
    }

    /** The outer join gives the total for a page past the end, too. */
    private Select<?> counted() {
        String total = Sql.alias("total");
        return Sql.BUILDER
                .select(Sql.row(table))
                .select(DSL.field(DSL.name(total)), Sql.column(table.key()).isNotNull())
                .from(DSL.select(DSL.count().as(total))
                        .from(Sql.table(table))
                        .where(matches)
                        .asTable(Sql.alias("counted")))
                .leftJoin(atOffset().asTable(Sql.alias("page")))
                .on(DSL.trueCondition())
                .orderBy(Sql.order(table, shape.order()));
    }

    /** The later values and the nulls are two ranges of the index. Joined by {@code or}, they would be a scan. */
    private Select<?> afterValue() {
        if (sorted.purpose() == Column.Purpose.KEY) {
            return first(afterKey());
        }
        Field<Object> value =
                binds.of(sorted.type(), window -> window.position().value());
        Select<Record> later = first(after(
                DSL.field("({0}, {1})", Sql.column(sorted), Sql.column(table.key())),
                DSL.field("({0}, {1})", value, key())));
        if (!sorted.type().isOptional()) {
            return later;
        }
        return Sql.BUILDER
                .select(Sql.row(table))
                .from(later.unionAll(first(Sql.column(sorted).isNull())).asTable(Sql.alias("page")))
                .orderBy(Sql.order(table, shape.order()))
                .limit(limit());
    }

    private Condition afterKey() {
        return after(Sql.column(table.key()), key());
    }

    private Condition after(Field<Object> stored, Field<Object> position) {
        return shape.order().descending() ? stored.lt(position) : stored.gt(position);
    }

    private Field<Object> key() {
        return binds.of(table.key().type(), window -> window.position().key());
    }

    private SelectLimitPercentStep<Record> first(Condition start) {
        return Sql.BUILDER
                .select(Sql.row(table))
                .from(Sql.table(table))
                .where(matches.and(start))
                .orderBy(Sql.order(table, shape.order()))
                .limit(limit());
    }

    private Field<Long> limit() {
        return binds.of(Scalar.INT, Window::limit).coerce(Long.class);
    }
}
