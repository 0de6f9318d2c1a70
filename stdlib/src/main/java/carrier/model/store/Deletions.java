package carrier.model.store;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Listing.Scope;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Deletes rows, each in its own model's way. Foreign keys look after the children of a row that is deleted for good.
 * They do not see a soft delete, so this class does for it what they would.
 */
public final class Deletions {
    private final Table table;

    private record Erase(List<Where.Test> tests) {}

    private record Children(Table table, Where where) {}

    Deletions(Table table) {
        this.table = table;
    }

    public void delete(Work work, Object key) {
        if (deleteAll(work, Where.key(table.model(), key)) == 0) {
            throw table.notFound();
        }
    }

    /** Counts the rows that matched, and not those that went with them. */
    public long deleteAll(Work work, Where where) {
        if (!table.model().isSoftDeleted()) {
            return work.execute(erasure(table, where).onViolation(Violations.ofDelete(table)));
        }
        Instant now = work.now();
        if (table.children().isEmpty()) {
            return work.execute(Marks.delete(table, where, now));
        }
        return work.atomically(() -> withChildren(work, where, now));
    }

    private long withChildren(Work work, Where where, Instant now) {
        List<Object> keys = Marks.lockAndDelete(work, table, where, now);
        List<Cascade.Batch> deleted =
                Cascade.follow(table, keys, (child, children) -> Marks.lockAndDelete(work, child, children, now));
        List<Children> held = new ArrayList<>();
        List<Children> erased = new ArrayList<>();
        for (Cascade.Batch batch : deleted) {
            for (Relation relation : batch.table().children()) {
                if (!relation.cascadesSoftly()) {
                    Where which = Where.ANY.and(relation.column(), Operator.AMONG, batch.keys());
                    (relation.cascade() ? erased : held).add(new Children(relation.child(), which));
                }
            }
        }
        // A child that another relation has taken along is in nobody's way, so those that hold are looked for last.
        eraseTogether(work, erased);
        held.forEach(children -> requireNone(work, children));
        return keys.size();
    }

    /** A foreign key is checked when its statement ends, so in one statement the rows may refer to each other. */
    private void eraseTogether(Work work, List<Children> erased) {
        if (erased.isEmpty()) {
            return;
        }
        List<String> steps = new ArrayList<>();
        List<Bind> binds = new ArrayList<>();
        for (Children children : erased) {
            Query step = erasure(children.table(), children.where());
            steps.add("step" + steps.size() + " as (" + step.sql() + ")");
            binds.addAll(step.binds());
        }
        work.execute(Query.of("with " + String.join(", ", steps) + " select 1", binds)
                .asPrivileged()
                .onViolation(Violations.ofDelete(table)));
    }

    private void requireNone(Work work, Children children) {
        Table child = children.table();
        if (new Reads(child).exists(work, children.where().within(child.model(), Scope.ACTIVE))) {
            throw Violations.referenced(table, child.model(), "");
        }
    }

    private static Query erasure(Table table, Where where) {
        Template<Where> template = table.template(
                new Erase(where.tests()),
                binds -> Sql.BUILDER
                        .deleteFrom(Sql.table(table))
                        .where(Conditions.of(table, where.tests(), binds, input -> input)));
        return template.write(where);
    }
}
