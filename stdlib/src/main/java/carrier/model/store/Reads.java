package carrier.model.store;

import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Order;
import carrier.model.query.Where;
import carrier.program.Listing.Scope;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.Limits;
import carrier.value.RecordValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a model's rows, each time with one statement. A {@link Where} comes with its scope in it. */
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

    private record Slice(Where where, long limit, long offset) {
        long end() {
            return Math.min(offset, Long.MAX_VALUE - limit) + limit;
        }
    }

    Reads(Table table) {
        this.table = table;
    }

    /** The row with a key, or a 404. */
    public RecordValue get(Work work, Object key, Scope scope) {
        RecordValue row = work.first(query(work, Kind.ROW, readable(work, byKey(key, scope))), table::read);
        if (row == null) {
            throw table.notFound();
        }
        return row;
    }

    /** The same as {@link #get}, and the row is locked until the transaction ends; a 403 if it may only be read. */
    public RecordValue lock(Work work, Object key, Scope scope) {
        RecordValue row = lockIfThere(work, key, scope);
        if (row == null) {
            throw whyNotWritable(work, key, scope);
        }
        return row;
    }

    /** Any instance of a protocol can be locked; its call then finds out whether the caller may see it. */
    public @Nullable RecordValue lockIfThere(Work work, Object key, Scope scope) {
        Query lock = query(work, Kind.LOCKED_ROW, new CallerAccess(table, work).writable(byKey(key, scope)));
        return work.first(table.model().ofProtocol() ? lock.asPrivileged() : lock, table::read);
    }

    /** Why the caller found no row with this key to write. A 404 or a 403 may also be thrown. */
    Failure whyNotWritable(Work work, Object key, Scope scope) {
        CallerAccess access = new CallerAccess(table, work);
        if (access.writeReach() != Reach.ALL) {
            access.requireWritable(get(work, key, scope));
        }
        return table.notFound();
    }

    /** The matching row with the lowest key. */
    public @Nullable RecordValue find(Work work, Where where) {
        List<RecordValue> rows = all(work, where, new Order(table.key().index(), false), 1, 0);
        return rows.isEmpty() ? null : rows.get(0);
    }

    public boolean exists(Work work, Where where) {
        return work.one(query(work, Kind.EXISTS, readable(work, where)), row -> row.bool(0));
    }

    /** Whether any row matches, whoever may see it. */
    boolean existsPastPolicy(Work work, Where where) {
        return work.one(query(work, Kind.EXISTS, where).asPrivileged(), row -> row.bool(0));
    }

    public long count(Work work, Where where) {
        return work.one(query(work, Kind.COUNT, readable(work, where)), row -> row.integer(0));
    }

    public List<RecordValue> all(Work work, Where wanted, Order order, long limit, long offset) {
        Where where = readable(work, wanted);
        Template<Slice> template = table.template(
                new SliceShape(where.tests(), order),
                binds -> rows(new PathSql<>(table, binds)
                                .first(
                                        where.tests(),
                                        Slice::where,
                                        Fragment.TRUE,
                                        order,
                                        binds.of(Scalar.INT, Slice::end)))
                        .then(
                                "order by {0} limit {1} offset {2}",
                                Sql.order(table, order),
                                binds.of(Scalar.INT, Slice::limit),
                                binds.of(Scalar.INT, Slice::offset)));
        // One row past the longest array is enough to fail.
        Slice slice = new Slice(where, Math.min(limit, Limits.ARRAY_LENGTH + 1L), offset);
        return work.rows(template.read(work, slice), table::read);
    }

    private Where byKey(Object key, Scope scope) {
        return Where.key(table.model(), key).within(table.model(), scope);
    }

    private Where readable(Work work, Where where) {
        return new CallerAccess(table, work).readable(where);
    }

    private Query query(Work work, Kind kind, Where where) {
        Template<Where> template = table.template(new Shape(kind, where.tests()), binds -> {
            Fragment condition = Conditions.of(table, where.tests(), binds, input -> input);
            return switch (kind) {
                case ROW -> rows(condition);
                // An instance is never deleted by its call, so rows may come to belong to it meanwhile.
                case LOCKED_ROW ->
                    rows(condition).then(table.model().ofProtocol() ? "for no key update" : "for update");
                case EXISTS -> Fragment.of("select exists (select from {0} where {1})", Sql.table(table), condition);
                case COUNT -> Fragment.of("select count(*) from {0} where {1}", Sql.table(table), condition);
            };
        });
        return template.read(work, where);
    }

    private Fragment rows(Fragment condition) {
        return Sql.select(Sql.row(table), table, condition);
    }
}
