package carrier.model.store;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Where;
import carrier.model.store.Cascade.Reference;
import carrier.program.Crud.Operation;
import carrier.program.Listing.Scope;
import carrier.program.Policy;
import carrier.schema.layout.RowSecurity;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import carrier.value.ScalarText;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements that set and clear the soft-delete column. Each counts as a change to the row. */
final class DeletionMarks {
    private enum Kind {
        DELETE,
        LOCK_AND_DELETE,
        RESTORE,
        RESTORE_UNDER_LIVE_PARENTS
    }

    private record Shape(Kind kind, List<Where.Test> tests, AuditTrail trail) {}

    private record Mark(Where where, @Nullable Instant deletedAt, Instant now) {}

    private final Table table;
    private final Work work;
    private final Instant now;
    private final AuditTrail trail;

    DeletionMarks(Table table, Work work, Instant now, AuditTrail trail) {
        this.table = table;
        this.work = work;
        this.now = now;
        this.trail = trail;
    }

    /** The marks that follow these ones in another table. */
    DeletionMarks of(Table child) {
        return new DeletionMarks(child, work, now, AuditTrail.NONE);
    }

    /** For the live rows of a model with no children. */
    long delete(Where where) {
        return work.execute(byCaller(deletion(Kind.DELETE, where)));
    }

    /** Takes the lock that {@link Parents} waits for, so a later statement sees every child that the rows will have. */
    List<Reference> lockAndDelete(Where where) {
        return work.rows(byCaller(deletion(Kind.LOCK_AND_DELETE, where)), table::readReference);
    }

    /** The same as {@link #lockAndDelete}, for children that follow their parent whatever their policy says. */
    List<Reference> deleteChildren(Where where) {
        return work.rows(deletion(Kind.LOCK_AND_DELETE, where).asPrivileged(), table::readReference);
    }

    /** For one row, which is locked. */
    RecordValue restore(Where where) {
        Query restore = query(Kind.RESTORE, new Mark(where, null, now));
        return work.one(trail.after(restore, work, table, Operation.RESTORE), table::read);
    }

    /** Passes over a child that has a deleted parent, and gives the others, whatever their policy says. */
    List<Reference> restoreChildren(Where where) {
        Query restore = query(Kind.RESTORE_UNDER_LIVE_PARENTS, new Mark(where, null, now));
        return work.rows(restore.asPrivileged(), table::readReference);
    }

    private Query deletion(Kind kind, Where where) {
        return query(kind, new Mark(where.within(table.model(), Scope.ACTIVE), now, now));
    }

    /** A writer who may not see deleted rows is shown those that it deletes, for the one statement. */
    private Query byCaller(Query deletion) {
        Policy policy = table.model().policy();
        Query passing = policy == null || policy.deleted() == null
                ? deletion
                : deletion.after(deleting(ScalarText.of(now))).then(deleting(""));
        return trail.after(passing, work, table, Operation.DELETE);
    }

    private static Query deleting(String time) {
        return Query.of("select set_config(?, ?, true)", Bind.text(RowSecurity.DELETING), Bind.text(time));
    }

    private Query query(Kind kind, Mark mark) {
        Shape shape = new Shape(kind, mark.where().tests(), trail);
        Template<Mark> template = table.template(shape, binds -> render(table, shape, binds));
        return template.write(work, mark).onViolation(Violations.ofWrite(table, new Written(List.of(), false)));
    }

    private static Fragment render(Table table, Shape shape, Binds<Mark> binds) {
        Fragment matches = Conditions.of(table, shape.tests(), binds, Mark::where);
        Fragment condition = switch (shape.kind()) {
            case DELETE, RESTORE -> matches;
            case LOCK_AND_DELETE -> locked(table, matches);
            case RESTORE_UNDER_LIVE_PARENTS -> matches.and(hasLiveParents(table));
        };
        List<Fragment> wanted = switch (shape.kind()) {
            case DELETE -> List.of();
            case RESTORE -> Sql.row(table);
            case LOCK_AND_DELETE, RESTORE_UNDER_LIVE_PARENTS -> Sql.reference(table);
        };
        List<Fragment> assignments = Assignments.of(
                table,
                List.of(table.deletedAt().index()),
                column -> binds.of(column.type(), Mark::deletedAt),
                column -> binds.of(Scalar.TIME, Mark::now));
        return Sql.update(table, assignments)
                .then("where {0}", condition)
                .returning(shape.trail().returning(table, wanted));
    }

    private static Fragment locked(Table table, Fragment matches) {
        Fragment key = Sql.column(table.key());
        return Fragment.of("{0} in ({1} for update)", key, Sql.select(List.of(key), table, matches));
    }

    private static Fragment hasLiveParents(Table table) {
        return Fragment.all(table.parents().stream()
                .map(relation -> Parents.isLive(relation, Sql.column(table, relation.column())))
                .toList());
    }
}
