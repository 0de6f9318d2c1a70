package carrier.model.store;

import carrier.model.query.Operator;
import carrier.model.query.Where;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Carries a soft delete or a restore from some rows down to the children that follow them, to any depth. */
final class Cascade {
    /** Rows of one table that were changed in one step. */
    record Batch(Table table, List<Object> keys) {}

    private Cascade() {}

    /**
     * Gives the batches that were changed, starting with the given rows.
     *
     * @param step changes the matching rows that are not changed yet and gives their keys, so a cycle comes to an end
     */
    static List<Batch> follow(Table root, List<Object> keys, BiFunction<Table, Where, List<Object>> step) {
        List<Batch> batches = new ArrayList<>();
        add(batches, root, keys);
        for (int next = 0; next < batches.size(); next++) {
            Batch parents = batches.get(next);
            for (Relation relation : parents.table().children()) {
                if (relation.cascadesSoftly()) {
                    Where children = Where.ANY.and(relation.column(), Operator.AMONG, parents.keys());
                    add(batches, relation.child(), step.apply(relation.child(), children));
                }
            }
        }
        return batches;
    }

    private static void add(List<Batch> batches, Table table, List<Object> keys) {
        if (!keys.isEmpty()) {
            batches.add(new Batch(table, keys));
        }
    }
}
