package carrier.model.store;

import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.UpdateConditionStep;
import org.jspecify.annotations.Nullable;

/** Changes live rows. Changes come laid out as a row, with their constraints enforced, and absent where not given. */
public final class Updates {
    private final Table table;
    private final Model model;

    private record Shape(List<Where.Test> tests, List<Integer> changed, boolean single) {}

    private record Change(Where where, RecordValue values, Instant now) {}

    Updates(Table table) {
        this.table = table;
        this.model = table.model();
    }

    /** Changes one row, if it still has the version that the caller read. */
    public RecordValue patch(Work work, Object key, RecordValue changes, @Nullable Long expectedVersion) {
        if (setsNothing(changes)) {
            return new Reads(table).get(work, key, Scope.ACTIVE);
        }
        Where where = Where.key(model, key);
        if (expectedVersion != null) {
            where = where.and(version(), Operator.EQUAL, expectedVersion);
        }
        RecordValue row = work.first(update(work, where, changes, true), table::read);
        if (row == null) {
            throw explain(work, key, changes, expectedVersion);
        }
        return row;
    }

    public long updateAll(Work work, Where where, RecordValue changes) {
        if (setsNothing(changes)) {
            return new Reads(table).count(work, where.within(model, Scope.ACTIVE));
        }
        long count = work.execute(update(work, where, changes, false));
        if (count == 0) {
            Parents.require(work, table, Written.one(changes));
        }
        return count;
    }

    private Failure explain(Work work, Object key, RecordValue changes, @Nullable Long expectedVersion) {
        RecordValue stored = new Reads(table).get(work, key, Scope.ACTIVE);
        if (expectedVersion != null) {
            Object current = stored.get(version().index());
            if (!expectedVersion.equals(current)) {
                return ProblemCode.VERSION_CONFLICT
                        .failure("The " + model.name() + " has changed since it was read. Read it again")
                        .withErrors(List.of(new FieldError(version().name(), "is now " + current)));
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

    private Query update(Work work, Where where, RecordValue changes, boolean single) {
        Where live = where.within(model, Scope.ACTIVE);
        Shape shape = new Shape(live.tests(), Assignments.given(table, changes), single);
        Template<Change> template = table.template(shape, binds -> render(shape, binds));
        return template.write(new Change(live, changes, work.now()))
                .onViolation(Violations.ofWrite(table, Written.one(changes)));
    }

    private org.jooq.Query render(Shape shape, Binds<Change> binds) {
        Function<Column, Field<Object>> value =
                column -> binds.of(column.type(), change -> change.values().get(column.index()));
        Map<Field<Object>, Field<Object>> assignments =
                Assignments.of(table, shape.changed(), value, column -> binds.of(Scalar.TIME, Change::now));
        Condition condition = Conditions.of(table, shape.tests(), binds, Change::where);
        for (Relation relation : table.parents()) {
            Column column = relation.column();
            if (shape.changed().contains(column.index())) {
                Condition live = Parents.isLive(relation, value.apply(column));
                // A client that sends back what it read is not asked about a parent that it did not change.
                condition = condition.and(
                        shape.single()
                                ? Sql.column(column).eq(value.apply(column)).or(live)
                                : live);
            }
        }
        UpdateConditionStep<?> update =
                Sql.BUILDER.update(Sql.table(table)).set(assignments).where(condition);
        return shape.single() ? update.returning(Sql.row(table)) : update;
    }
}
