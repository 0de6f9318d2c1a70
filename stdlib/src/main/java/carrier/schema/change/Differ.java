package carrier.schema.change;

import carrier.schema.layout.Layout;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the steps from one layout to another, with no database. A table or a column that the second lacks is left alone. */
public final class Differ {
    private final List<Step.DropRule> drops = new ArrayList<>();
    private final List<Step> ruleRenames = new ArrayList<>();
    private final List<Step> columnChanges = new ArrayList<>();
    private final List<Step.AddRule> additions = new ArrayList<>();

    private Differ() {}

    public static List<Step> between(Layout from, Layout to) {
        Renames renames = new Renames(from, to);
        Differ differ = new Differ();
        for (Table wanted : to.tables()) {
            Table table = renames.result().table(wanted.name());
            if (table == null) {
                differ.create(wanted);
            } else {
                differ.compareColumns(table, wanted);
                differ.compareSoftDelete(table, wanted);
                differ.compareRules(table, wanted);
            }
        }
        return differ.after(renames.steps());
    }

    /** Foreign keys go first and come last, so tables may refer to each other in any order, and to themselves. */
    private List<Step> after(List<Step> renames) {
        drops.sort(Comparator.comparing(drop -> !(drop.rule() instanceof Rule.ForeignKey)));
        additions.sort(Comparator.comparing(addition -> addition.rule() instanceof Rule.ForeignKey));
        return Stream.of(renames, drops, ruleRenames, columnChanges, additions)
                .<Step>flatMap(List::stream)
                .toList();
    }

    private void create(Table wanted) {
        columnChanges.add(new Step.CreateTable(wanted));
        wanted.rules().forEach(rule -> additions.add(new Step.AddRule(wanted, rule)));
    }

    private void compareColumns(Table table, Table wanted) {
        for (TableColumn to : wanted.columns()) {
            TableColumn from = table.column(to.name());
            if (from == null) {
                columnChanges.add(new Step.AddColumn(wanted, to));
            } else if (differ(from, to)) {
                columnChanges.add(new Step.AlterColumn(wanted, from, to));
            }
        }
    }

    private static boolean differ(TableColumn from, TableColumn to) {
        return !from.sqlType().equals(to.sqlType())
                || !from.shape().equals(to.shape())
                || from.nullable() != to.nullable()
                || from.identity() != to.identity()
                || !Objects.equals(from.defaultSql(), to.defaultSql());
    }

    /** A new column needs no step to start: adding it is one. */
    private void compareSoftDelete(Table table, Table wanted) {
        for (TableColumn from : table.columns()) {
            TableColumn to = wanted.column(from.name());
            boolean marks = to != null && to.marksDeleted();
            if (marks != from.marksDeleted()) {
                columnChanges.add(new Step.SoftDelete(wanted, from, marks));
            }
        }
    }

    private void compareRules(Table table, Table wanted) {
        List<Rule> missing = new ArrayList<>(wanted.rules());
        List<Rule> unwanted = new ArrayList<>();
        for (Rule rule : table.rules()) {
            if (isOnRetypedColumn(rule, table, wanted)) {
                drops.add(new Step.DropRule(wanted, rule));
            } else if (!missing.remove(rule)) {
                unwanted.add(rule);
            }
        }
        unwanted.forEach(rule -> renameOrDrop(wanted, rule, missing));
        missing.forEach(rule -> additions.add(new Step.AddRule(wanted, rule)));
    }

    /** A rule that is missing only in name is not built again. */
    private void renameOrDrop(Table table, Rule rule, List<Rule> missing) {
        for (Rule candidate : missing) {
            if (candidate.equals(rule.named(candidate.name()))) {
                ruleRenames.add(new Step.RenameRule(table, rule, candidate.name()));
                missing.remove(candidate);
                return;
            }
        }
        drops.add(new Step.DropRule(table, rule));
    }

    private static boolean isOnRetypedColumn(Rule rule, Table table, Table wanted) {
        return rule.columns().stream().anyMatch(name -> {
            TableColumn from = table.column(name);
            TableColumn to = wanted.column(name);
            return from != null && to != null && !from.sqlType().equals(to.sqlType());
        });
    }
}
