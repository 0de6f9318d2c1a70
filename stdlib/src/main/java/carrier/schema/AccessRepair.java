package carrier.schema;

import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.change.RuleDdl;
import carrier.schema.layout.Access;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Puts back row security that was disabled or dropped, or that was made for another login. It comes before any other
 * change: a login without its policy finds every table empty, and so no guard would stop a change that loses data.
 */
final class AccessRepair {
    private AccessRepair() {}

    /** Repairs the tables of the layout that was last applied. The caller holds the schema's lock. */
    static void run(Work work, Layout applied, Consumer<String> warnings) {
        Catalog catalog = Catalog.read(work);
        for (Table table : applied.tables()) {
            Catalog.Relation relation = catalog.relations().get(table.name());
            List<Rule> broken = relation == null || !relation.table() ? List.of() : broken(table, relation, catalog);
            broken.stream()
                    .flatMap(rule -> RuleDdl.add(table, rule).stream())
                    .forEach(sql -> work.execute(Query.script(sql)));
            if (!broken.isEmpty()) {
                warnings.accept("The row security of table " + table.name()
                        + " was disabled, incomplete or made for another database user. It is in force again.");
            }
        }
    }

    private static List<Rule> broken(Table table, Catalog.Relation relation, Catalog catalog) {
        return table.rules().stream()
                .filter(rule -> rule instanceof Rule.Security && relation.rule(rule.name()) == null)
                .filter(rule -> rule.columns().stream().allMatch(name -> {
                    Catalog.Attribute real = relation.column(name);
                    return real != null && real.sqlType().equals(table.sqlTypeOf(name));
                }))
                .filter(rule -> !(rule instanceof Rule.Policies policies)
                        || policies.access().ancestors().allMatch(parent -> isThere(parent, catalog)))
                .toList();
    }

    /** A table with no policy for callers shows them nothing, so its repair can wait until its parents are made again. */
    private static boolean isThere(Access.Guarded parent, Catalog catalog) {
        Catalog.Relation relation = catalog.relations().get(parent.table());
        return relation != null
                && Stream.concat(Stream.of(parent.key()), parent.access().columns().stream())
                        .allMatch(name -> relation.column(name) != null);
    }
}
