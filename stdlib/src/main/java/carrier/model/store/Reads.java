package carrier.model.store;

import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Order;
import carrier.model.query.Where;
import carrier.program.Listing.Scope;
import carrier.types.Scalar;
import carrier.value.Limits;
import carrier.value.RecordValue;
import java.util.List;
import org.jooq.Condition;
import org.jooq.SelectConditionStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Reads a model's rows, each time with one statement. A {@link Where} is taken as it is, with its scope in it. */
public final class Reads {
    private final Table table;

    private enum Kind {
        ROW,
        LOCKED_ROW,
        EXISTS,
        COUNT
    }

    private record Shape(Kind kind, List<Where.Test> tests) {}

    private record SliceShape(List<Where.Test> tests, Order order) {}

    private record Slice(Where where, long limit, long offset) {}

    Reads(Table table) {
        this.table = table;
    }

    /** The row with a key, or a 404. */
    public RecordValue get(Work work, Object key, Scope scope) {
        return found(byKey(work, Kind.ROW, key, scope));
    }

    /** The same as {@link #get}, and the row is locked until the transaction ends. */
    public RecordValue lock(Work work, Object key, Scope scope) {
        return found(byKey(work, Kind.LOCKED_ROW, key, scope));
    }

    /** The matching row with the lowest key. */
    public @Nullable RecordValue find(Work work, Where where) {
        List<RecordValue> rows = all(work, where, new Order(table.key().index(), false), 1, 0);
        return rows.isEmpty() ? null : rows.get(0);
    }

    public boolean exists(Work work, Where where) {
        return work.one(query(Kind.EXISTS, where), row -> row.bool(0));
    }

    public long count(Work work, Where where) {
        return work.one(query(Kind.COUNT, where), row -> row.integer(0));
    }

    public List<RecordValue> all(Work work, Where where, Order order, long limit, long offset) {
        Template<Slice> template = table.template(
                new SliceShape(where.tests(), order),
                binds -> rows(Conditions.of(table, where.tests(), binds, Slice::where))
                        .orderBy(Sql.order(table, order))
                        .limit(binds.of(Scalar.INT, Slice::limit).coerce(Long.class))
                        .offset(binds.of(Scalar.INT, Slice::offset).coerce(Long.class)));
        // One row past the longest array is enough to fail.
        Slice slice = new Slice(where, Math.min(limit, Limits.ARRAY_LENGTH + 1L), offset);
        return work.rows(template.read(slice), table::read);
    }

    private @Nullable RecordValue byKey(Work work, Kind kind, Object key, Scope scope) {
        return work.first(query(kind, Where.key(table.model(), key).within(table.model(), scope)), table::read);
    }

    private RecordValue found(@Nullable RecordValue row) {
        if (row == null) {
            throw table.notFound();
        }
        return row;
    }

    private Query query(Kind kind, Where where) {
        Template<Where> template = table.template(new Shape(kind, where.tests()), binds -> {
            Condition condition = Conditions.of(table, where.tests(), binds, input -> input);
            return switch (kind) {
                case ROW -> rows(condition);
                case LOCKED_ROW -> rows(condition).forUpdate();
                case EXISTS ->
                    Sql.BUILDER.select(
                            DSL.exists(DSL.selectOne().from(Sql.table(table)).where(condition)));
                case COUNT -> Sql.BUILDER.selectCount().from(Sql.table(table)).where(condition);
            };
        });
        return template.read(where);
    }

    private SelectConditionStep<?> rows(Condition condition) {
        return Sql.BUILDER.select(Sql.row(table)).from(Sql.table(table)).where(condition);
    }
}
