package carrier.model.store;

import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Where;
import carrier.program.Listing.Scope;
import carrier.types.Scalar;
import java.time.Instant;
import java.util.List;
import org.jooq.Condition;
import org.jooq.UpdateConditionStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** The statements that set and clear the soft-delete column. Each counts as a change to the row. */
final class Marks {
    private enum Kind {
        DELETE,
        LOCK_AND_DELETE,
        RESTORE,
        RESTORE_UNDER_LIVE_PARENTS
    }

    private record Shape(Kind kind, List<Where.Test> tests) {}

    private record Mark(Where where, @Nullable Instant deletedAt, Instant now) {}

    private Marks() {}

    /** For the live rows of a model with no children. */
    static Query delete(Table table, Where where, Instant now) {
        return query(table, Kind.DELETE, new Mark(where.within(table.model(), Scope.ACTIVE), now, now));
    }

    /** Takes the lock that {@link Parents} waits for, so a later statement sees every child that the rows will have. */
    static List<Object> lockAndDelete(Work work, Table table, Where where, Instant now) {
        Mark mark = new Mark(where.within(table.model(), Scope.ACTIVE), now, now);
        return work.rows(query(table, Kind.LOCK_AND_DELETE, mark), table::readKey);
    }

    /** Returns the rows. */
    static Query restore(Table table, Where where, Instant now) {
        return query(table, Kind.RESTORE, new Mark(where, null, now));
    }

    /** Passes over a row that has a deleted parent, and gives the keys of the others. */
    static List<Object> restoreUnderLiveParents(Work work, Table table, Where where, Instant now) {
        return work.rows(query(table, Kind.RESTORE_UNDER_LIVE_PARENTS, new Mark(where, null, now)), table::readKey);
    }

    private static Query query(Table table, Kind kind, Mark mark) {
        Shape shape = new Shape(kind, mark.where().tests());
        Template<Mark> template = table.template(shape, binds -> render(table, shape, binds));
        return template.write(mark).onViolation(Violations.ofWrite(table, new Written(List.of(), false)));
    }

    private static org.jooq.Query render(Table table, Shape shape, Binds<Mark> binds) {
        Condition matches = Conditions.of(table, shape.tests(), binds, Mark::where);
        return switch (shape.kind()) {
            case DELETE -> update(table, binds, matches);
            case LOCK_AND_DELETE -> update(table, binds, locked(table, matches)).returning(Sql.column(table.key()));
            case RESTORE -> update(table, binds, matches).returning(Sql.row(table));
            case RESTORE_UNDER_LIVE_PARENTS ->
                update(table, binds, matches.and(hasLiveParents(table))).returning(Sql.column(table.key()));
        };
    }

    private static UpdateConditionStep<?> update(Table table, Binds<Mark> binds, Condition condition) {
        return Sql.BUILDER
                .update(Sql.table(table))
                .set(Assignments.of(
                        table,
                        List.of(table.deletedAt().index()),
                        column -> binds.of(column.type(), Mark::deletedAt),
                        column -> binds.of(Scalar.TIME, Mark::now)))
                .where(condition);
    }

    private static Condition locked(Table table, Condition matches) {
        return Sql.column(table.key())
                .in(DSL.select(Sql.column(table.key()))
                        .from(Sql.table(table))
                        .where(matches)
                        .forUpdate());
    }

    private static Condition hasLiveParents(Table table) {
        return DSL.and(table.parents().stream()
                .map(relation -> Parents.isLive(relation, Sql.column(table, relation.column())))
                .toList());
    }
}
