package carrier.model.store;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Where;
import carrier.program.Crud.Operation;
import carrier.program.Listing.Scope;
import java.util.ArrayList;
import java.util.List;

/**
 * Deletes rows, each in its own model's way. Foreign keys look after the children of a row that is deleted for good.
 * They do not see a soft delete, so this class does for it what they would.
 */
public final class Deletions {
    private final Table table;
    private final AuditTrail trail;

    private record Erase(List<Where.Test> tests, AuditTrail trail) {}

    private record Children(Table table, Where where) {}

    Deletions(Table table, AuditTrail trail) {
        this.table = table;
        this.trail = trail;
    }

    public void delete(Work work, Object key) {
        if (deleteAll(work, Where.key(table.model(), key)) == 0) {
            throw new Reads(table).whyNotWritable(work, key, Scope.ACTIVE);
        }
    }

    /** Counts the rows that matched, and not those that went with them. */
    public long deleteAll(Work work, Where wanted) {
        Where where = new CallerAccess(table, work).toWrite(wanted);
        if (!table.model().isSoftDeleted()) {
            Query erasure = erasure(work, table, where, trail).onViolation(Violations.ofDelete(table));
            return work.execute(trail.after(erasure, work, table, Operation.DELETE));
        }
        DeletionMarks marks = new DeletionMarks(table, work, work.now(), trail);
        return table.children().isEmpty()
                ? marks.delete(where)
                : work.atomically(() -> withChildren(work, marks, where));
    }

    private long withChildren(Work work, DeletionMarks marks, Where where) {
        List<Cascade.Reference> rows = marks.lockAndDelete(where);
        List<Cascade.Batch> deleted =
                Cascade.follow(table, rows, (child, children) -> marks.of(child).deleteChildren(children));
        List<Children> held = new ArrayList<>();
        List<Children> erased = new ArrayList<>();
        for (Cascade.Batch batch : deleted) {
            for (Relation relation : batch.table().children()) {
                if (!relation.cascadesSoftly()) {
                    Where which = batch.childrenBy(relation);
                    (relation.cascade() ? erased : held).add(new Children(relation.child(), which));
                }
            }
        }
        // A child that another relation has taken along is in nobody's way, so those that hold are looked for last.
        eraseTogether(work, erased);
        held.forEach(children -> requireNone(work, children));
        return rows.size();
    }

    /** A foreign key is checked when its statement ends, so in one statement the rows may refer to each other. */
    private void eraseTogether(Work work, List<Children> erased) {
        if (erased.isEmpty()) {
            return;
        }
        List<String> steps = new ArrayList<>();
        List<Bind> binds = new ArrayList<>();
        for (Children children : erased) {
            Query step = erasure(work, children.table(), children.where(), AuditTrail.NONE);
            steps.add("step" + steps.size() + " as (" + step.sql() + ")");
            binds.addAll(step.binds());
        }
        work.execute(Query.of("with " + String.join(", ", steps) + " select 1", binds)
                .asPrivileged()
                .onViolation(Violations.ofDelete(table)));
    }

    private void requireNone(Work work, Children children) {
        Table child = children.table();
        if (new Reads(child).existsPastPolicy(work, children.where().within(child.model(), Scope.ACTIVE))) {
            throw Violations.referenced(table, child.model(), "");
        }
    }

    private static Query erasure(Work work, Table table, Where where, AuditTrail trail) {
        Template<Where> template = table.template(new Erase(where.tests(), trail), binds -> {
            Fragment matches = Conditions.of(table, where.tests(), binds, input -> input);
            return Fragment.of("delete from {0} where {1}", Sql.table(table), matches)
                    .returning(trail.returning(table, List.of()));
        });
        return template.write(work, where);
    }
}
