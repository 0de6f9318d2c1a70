package carrier.model.store;

import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.program.Crud.Operation;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Changes live rows. Changes come laid out as a row, with their constraints enforced, and absent where not given. */
public final class Updates {
    private final Table table;
    private final Model model;
    private final AuditTrail trail;

    private enum Kind {
        ONE,
        MANY,
        /** Its parents were checked before. If one has gone since, its foreign key must fail it, since nobody counts its rows. */
        LOCKED
    }

    private record Shape(List<Where.Test> tests, List<Integer> changed, Kind kind, AuditTrail trail) {
        boolean single() {
            return kind == Kind.ONE;
        }
    }

    private record Change(Where where, RecordValue values, Instant now) {}

    Updates(Table table, AuditTrail trail) {
        this.table = table;
        this.trail = trail;
        this.model = table.model();
    }

    /** Changes one row, if it still has the version that the caller read. */
    public RecordValue patch(Work work, Object key, RecordValue changes, @Nullable Long expectedVersion) {
        Where where = new CallerAccess(table, work).toWrite(Where.key(model, key));
        if (expectedVersion != null) {
            where = where.and(version(), Operator.EQUAL, expectedVersion);
        }
        Query update = trail.after(update(work, where, changes, Kind.ONE), work, table, Operation.UPDATE, changes);
        RecordValue row = work.first(update, table::read);
        if (row == null) {
            throw explain(work, key, changes, expectedVersion);
        }
        return row;
    }

    /** The statement that changes a row which this transaction has locked, to be sent later; none if nothing is to be set. */
    public @Nullable Query ofLocked(Work work, Object key, RecordValue changes) {
        if (setsNothing(changes)) {
            return null;
        }
        Parents.require(work, table, Written.one(changes));
        return update(work, Where.key(model, key), changes, Kind.LOCKED);
    }

    public long updateAll(Work work, Where wanted, RecordValue changes) {
        CallerAccess access = new CallerAccess(table, work);
        Where where = access.toWrite(wanted);
        if (setsNothing(changes)) {
            return new Reads(table).count(work, where.within(model, Scope.ACTIVE));
        }
        long count = work.execute(update(work, where, changes, Kind.MANY));
        if (count == 0 && access.writeReach() != Reach.NONE) {
            Parents.require(work, table, Written.one(changes));
        }
        return count;
    }

    private Failure explain(Work work, Object key, RecordValue changes, @Nullable Long expectedVersion) {
        RecordValue stored = new Reads(table).get(work, key, Scope.ACTIVE);
        new CallerAccess(table, work).requireWritable(stored);
        if (expectedVersion != null) {
            Object current = stored.get(version().index());
            if (!expectedVersion.equals(current)) {
                return Violations.stale(model, version().name(), current);
            }
        }
        Parents.require(work, table, Written.one(changes));
        return Violations.collided();
    }

    private boolean setsNothing(RecordValue changes) {
        return model.column(Column.Purpose.VERSION) == null
                && model.column(Column.Purpose.UPDATED_AT) == null
                && Assignments.given(table, changes).isEmpty();
    }

    private Column version() {
        return Objects.requireNonNull(model.column(Column.Purpose.VERSION));
    }

    private Query update(Work work, Where where, RecordValue changes, Kind kind) {
        Where live = where.within(model, Scope.ACTIVE);
        Shape shape = new Shape(live.tests(), Assignments.given(table, changes), kind, trail);
        Template<Change> template = table.template(shape, binds -> render(shape, binds));
        return template.write(work, new Change(live, changes, work.now()))
                .onViolation(Violations.ofWrite(table, Written.one(changes)));
    }

    private Fragment render(Shape shape, Binds<Change> binds) {
        Function<Column, Fragment> value =
                column -> binds.of(column.type(), change -> change.values().get(column.index()));
        List<Fragment> assignments =
                Assignments.of(table, shape.changed(), value, column -> binds.of(Scalar.TIME, Change::now));
        Fragment matches = Conditions.of(table, shape.tests(), binds, Change::where);
        if (assignments.isEmpty()) {
            // The lock asks for the same right as a change.
            return Sql.select(trail.returning(table, Sql.row(table)), table, matches)
                    .then("for no key update");
        }
        Fragment condition = shape.kind() == Kind.LOCKED ? matches : matches.and(hasParents(shape, value, binds));
        Fragment update = Sql.update(table, assignments);
        if (!shape.single()) {
            return update.then("where {0}", condition);
        }
        if (trail == AuditTrail.NONE) {
            return update.then("where {0}", condition).returning(Sql.row(table));
        }
        FormerValues before = new FormerValues(table, shape.changed());
        return update.then(
                        "from {0} where {1}",
                        before.of(matches), before.isThisRow().and(condition))
                .returning(trail.returning(table, Sql.row(table), before.unchanged()));
    }

    private Fragment hasParents(Shape shape, Function<Column, Fragment> value, Binds<Change> binds) {
        Fragment condition = Fragment.TRUE;
        for (Relation relation : table.parents()) {
            Column column = relation.column();
            if (shape.changed().contains(column.index())) {
                Fragment live = Parents.accepts(relation, value.apply(column), binds);
                // A client that sends back what it read is not asked about a parent that it did not change.
                condition = condition.and(
                        shape.single()
                                ? Sql.column(column).eq(value.apply(column)).or(live)
                                : live);
            }
        }
        return condition;
    }
}
