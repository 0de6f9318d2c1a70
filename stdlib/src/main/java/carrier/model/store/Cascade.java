package carrier.model.store;

import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Carries a soft delete or a restore from some rows down to the children that follow them, to any depth. */
final class Cascade {
    /** What children know a row by. */
    record Reference(Object key, @Nullable Object tenant) {}

    /** Rows of one table that were changed in one step. */
    record Batch(Table table, List<Reference> rows) {
        /** The tenants are named where the foreign key, and so its index, begins with the tenant. */
        Where childrenBy(Relation relation) {
            List<Object> keys = rows.stream().map(Reference::key).toList();
            Where children = Where.ANY.and(relation.column(), Operator.AMONG, keys);
            if (!relation.sharesTenant()) {
                return children;
            }
            Column tenant = Objects.requireNonNull(relation.child().tenant());
            return children.and(
                    tenant,
                    Operator.AMONG,
                    rows.stream().map(Reference::tenant).distinct().toList());
        }
    }

    private Cascade() {}

    /**
     * Gives the batches that were changed, starting with the given rows.
     *
     * @param step changes the matching rows that are not changed yet and gives them, so a cycle comes to an end
     */
    static List<Batch> follow(Table root, List<Reference> rows, BiFunction<Table, Where, List<Reference>> step) {
        List<Batch> batches = new ArrayList<>();
        add(batches, root, rows);
        for (int next = 0; next < batches.size(); next++) {
            Batch parents = batches.get(next);
            for (Relation relation : parents.table().children()) {
                if (relation.cascadesSoftly()) {
                    add(batches, relation.child(), step.apply(relation.child(), parents.childrenBy(relation)));
                }
            }
        }
        return batches;
    }

    private static void add(List<Batch> batches, Table table, List<Reference> rows) {
        if (!rows.isEmpty()) {
            batches.add(new Batch(table, rows));
        }
    }
}
