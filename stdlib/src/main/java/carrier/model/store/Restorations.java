package carrier.model.store;

import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Listing.Scope;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.util.List;

/** Undoes a soft delete. The rows that its cascade took are known by having the same time of deletion. */
public final class Restorations {
    private final Table table;
    private final AuditTrail trail;

    Restorations(Table table, AuditTrail trail) {
        this.table = table;
        this.trail = trail;
    }

    public RecordValue restore(Work work, Object key) {
        Where where = new CallerAccess(table, work).toWrite(Where.key(table.model(), key));
        return work.atomically(() -> {
            Object deletedAt = new Reads(table)
                    .lock(work, key, Scope.ALL)
                    .get(table.deletedAt().index());
            if (deletedAt == null) {
                throw ProblemCode.CONFLICT.failure("The " + table.model().name() + " is not deleted");
            }
            DeletionMarks marks = new DeletionMarks(table, work, work.now(), trail);
            RecordValue row = marks.restore(where);
            Cascade.follow(
                    table,
                    List.of(table.referenceTo(row)),
                    (child, children) -> marks.of(child)
                            .restoreChildren(children.and(child.deletedAt(), Operator.EQUAL, deletedAt)));
            // Last, because in a cycle the row's parent is among those that came back with it.
            Parents.requireLive(work, table, Written.one(row));
            return row;
        });
    }
}
