package carrier.model.store;

import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Listing.Scope;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.time.Instant;
import java.util.List;

/** Undoes a soft delete. The rows that its cascade took are known by having the same time of deletion. */
public final class Restorations {
    private final Table table;

    Restorations(Table table) {
        this.table = table;
    }

    public RecordValue restore(Work work, Object key) {
        return work.atomically(() -> {
            Object deletedAt = new Reads(table)
                    .lock(work, key, Scope.ALL)
                    .get(table.deletedAt().index());
            if (deletedAt == null) {
                throw ProblemCode.CONFLICT.failure("The " + table.model().name() + " is not deleted");
            }
            Instant now = work.now();
            RecordValue row = work.one(Marks.restore(table, Where.key(table.model(), key), now), table::read);
            Cascade.follow(
                    table,
                    List.of(key),
                    (child, children) -> Marks.restoreUnderLiveParents(
                            work, child, children.and(child.deletedAt(), Operator.EQUAL, deletedAt), now));
            // Last, because in a cycle the row's parent is among those that came back with it.
            Parents.require(work, table, Written.one(row));
            return row;
        });
    }
}
