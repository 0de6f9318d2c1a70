package carrier.schema.change;

import carrier.schema.layout.Layout;
import carrier.schema.layout.Renamable;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The renames that a layout asks of an earlier one: their steps, and the earlier layout as it is after them. */
final class Renames {
    private final List<Step> steps = new ArrayList<>();
    private Layout layout;

    Renames(Layout from, Layout to) {
        layout = from;
        renameTables(to);
        for (Table wanted : to.tables()) {
            Table table = layout.table(wanted.name());
            if (table != null) {
                renameColumns(table, wanted);
            }
        }
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }

    Layout result() {
        return layout;
    }

    /** Old names to new ones. A rename that is on record has been done, whatever has taken the old name since. */
    private static Map<String, String> pending(List<? extends Renamable> existing, List<? extends Renamable> wanted) {
        Map<String, String> names = new LinkedHashMap<>();
        for (Renamable part : wanted) {
            String former = part.formerName();
            if (former != null
                    && existing.stream().anyMatch(old -> old.name().equals(former))
                    && existing.stream()
                            .noneMatch(old -> old.name().equals(part.name()) && former.equals(old.formerName()))) {
                names.put(former, part.name());
            }
        }
        return names;
    }

    private void renameTables(Layout to) {
        Map<String, String> names = pending(layout.tables(), to.tables());
        names.forEach((old, name) -> {
            Table occupant = layout.table(name);
            if (occupant != null) {
                drop(rule -> refersTo(rule, name) || follows(rule, name));
                steps.add(new Step.VacateTable(occupant, old));
                layout = new Layout(layout.tables().stream()
                        .filter(table -> !table.name().equals(name))
                        .toList());
            }
            steps.add(new Step.RenameTable(Objects.requireNonNull(layout.table(old)), name));
        });
        layout = layout.map(table -> table.named(names.getOrDefault(table.name(), table.name())));
        repoint(parent -> parent.equals(Rule.Parent.USER)
                ? parent
                : Rule.Parent.model(names.getOrDefault(parent.table(), parent.table()), parent.key()));
    }

    private void drop(Predicate<Rule> unwanted) {
        for (Table table : layout.tables()) {
            table.rules().stream().filter(unwanted).forEach(rule -> steps.add(new Step.DropRule(table, rule)));
        }
        layout = layout.map(table -> table.without(unwanted));
    }

    private static boolean refersTo(Rule rule, String table) {
        return rule instanceof Rule.ForeignKey key && key.parent().belongsTo(table);
    }

    /** Whether a policy reads the table in a {@code parent} rule. PostgreSQL then keeps it and its columns from being dropped. */
    private static boolean follows(Rule rule, String table) {
        return rule instanceof Rule.Policies policies
                && policies.access()
                        .ancestors()
                        .anyMatch(parent -> parent.table().equals(table));
    }

    private void renameColumns(Table table, Table wanted) {
        Map<String, String> names = pending(table.columns(), wanted.columns());
        if (names.isEmpty()) {
            return;
        }
        if (names.values().stream().anyMatch(name -> table.column(name) != null)) {
            drop(rule -> follows(rule, table.name()));
        }
        Table vacated = vacate(table, wanted, names);
        names.forEach((old, name) -> steps.add(new Step.RenameColumn(wanted, old, name)));
        Table renamed = vacated.with(
                vacated.columns().stream()
                        .map(column -> column.named(names.getOrDefault(column.name(), column.name())))
                        .toList(),
                vacated.rules().stream()
                        .map(rule -> rule.renamed(rule.name(), column -> names.getOrDefault(column, column)))
                        .toList());
        layout = layout.map(other -> other.name().equals(table.name()) ? renamed : other);
        repoint(parent -> parent.belongsTo(table.name())
                ? Rule.Parent.model(parent.table(), names.getOrDefault(parent.key(), parent.key()))
                : parent);
    }

    /** Drops the columns that hold a wanted name. PostgreSQL drops their constraints and indexes with them. */
    private Table vacate(Table table, Table wanted, Map<String, String> names) {
        List<TableColumn> columns = new ArrayList<>(table.columns());
        List<Rule> rules = new ArrayList<>(table.rules());
        names.forEach((old, name) -> {
            TableColumn occupant = table.column(name);
            if (occupant != null) {
                rules.stream()
                        .filter(rule ->
                                rule instanceof Rule.Security && rule.columns().contains(name))
                        .forEach(rule -> steps.add(new Step.DropRule(wanted, rule)));
                steps.add(new Step.VacateColumn(wanted, occupant, old));
                columns.remove(occupant);
                rules.removeIf(rule -> rule.columns().contains(name));
            }
        });
        return table.with(columns, rules);
    }

    private void repoint(UnaryOperator<Rule.Parent> moved) {
        layout = layout.map(table -> table.with(
                table.columns(),
                table.rules().stream()
                        .map(rule -> rule instanceof Rule.ForeignKey key ? key.to(moved.apply(key.parent())) : rule)
                        .toList()));
    }
}
