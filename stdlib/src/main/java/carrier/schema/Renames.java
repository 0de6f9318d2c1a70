package carrier.schema;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The renames that a layout asks of an earlier one: their steps, and the earlier layout as it is after them. */
final class Renames {
    private final List<Step> steps = new ArrayList<>();
    private Layout layout;

    /** Makes the step that gives what was first called {@code original} its next name. */
    @FunctionalInterface
    interface Move {
        Step step(String original, String current, String next);
    }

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

    /** The steps from old names to new ones. A name that another is to take is first moved aside, so swaps work. */
    static List<Step> inOrder(Map<String, String> names, Move move) {
        List<Step> aside = new ArrayList<>();
        List<Step> home = new ArrayList<>();
        names.forEach((old, name) -> {
            String current = old;
            if (names.containsValue(old)) {
                current = Names.generated(old, List.of(), "moved");
                aside.add(move.step(old, old, current));
            }
            home.add(move.step(old, current, name));
        });
        aside.addAll(home);
        return aside;
    }

    /** Old names to new ones. A rename that is on record has been done, whatever has the old name today. */
    private static Map<String, String> pending(List<? extends Renamable> existing, List<? extends Renamable> wanted) {
        Map<String, String> names = new LinkedHashMap<>();
        for (Renamable part : wanted) {
            String former = part.formerName();
            if (former != null
                    && !former.equals(part.name())
                    && existing.stream().anyMatch(old -> old.name().equals(former))
                    && existing.stream()
                            .noneMatch(old -> old.name().equals(part.name()) && former.equals(old.formerName()))) {
                names.putIfAbsent(former, part.name());
            }
        }
        return names;
    }

    private void renameTables(Layout to) {
        Map<String, String> names = pending(layout.tables(), to.tables());
        names.forEach((old, name) -> {
            Table occupant = layout.table(name);
            if (occupant != null && !names.containsKey(name)) {
                dropForeignKeysTo(name);
                steps.add(new Step.VacateTable(occupant, old));
                layout = new Layout(layout.tables().stream()
                        .filter(table -> !table.name().equals(name))
                        .toList());
            }
        });
        steps.addAll(inOrder(
                names,
                (old, current, next) -> new Step.RenameTable(
                        Objects.requireNonNull(layout.table(old)).named(current), next)));
        layout = layout.map(table -> table.named(names.getOrDefault(table.name(), table.name())));
        repoint(parent -> parent.equals(Rule.Parent.USER)
                ? parent
                : Rule.Parent.model(names.getOrDefault(parent.table(), parent.table()), parent.key()));
    }

    private void dropForeignKeysTo(String parent) {
        for (Table table : layout.tables()) {
            table.rules().stream()
                    .filter(rule -> refersTo(rule, parent))
                    .forEach(rule -> steps.add(new Step.DropRule(table, rule)));
        }
        layout = layout.map(table -> table.without(rule -> refersTo(rule, parent)));
    }

    private static boolean refersTo(Rule rule, String table) {
        return rule instanceof Rule.ForeignKey key && key.parent().belongsTo(table);
    }

    private void renameColumns(Table table, Table wanted) {
        Map<String, String> names = pending(table.columns(), wanted.columns());
        if (names.isEmpty()) {
            return;
        }
        Table vacated = vacate(table, wanted, names);
        steps.addAll(inOrder(names, (old, current, next) -> new Step.RenameColumn(wanted, current, next)));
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

    /** Drops the columns that hold a wanted name. PostgreSQL drops their rules with them. */
    private Table vacate(Table table, Table wanted, Map<String, String> names) {
        List<TableColumn> columns = new ArrayList<>(table.columns());
        List<Rule> rules = new ArrayList<>(table.rules());
        names.forEach((old, name) -> {
            TableColumn occupant = table.column(name);
            if (occupant != null && !names.containsKey(name)) {
                steps.add(new Step.VacateColumn(wanted, occupant, old));
                columns.remove(occupant);
                rules.removeIf(rule -> rule.columns().contains(name));
            }
        });
        return table.with(columns, rules);
    }

    private void repoint(Function<Rule.Parent, Rule.Parent> moved) {
        layout = layout.map(table -> table.with(
                table.columns(),
                table.rules().stream()
                        .map(rule -> rule instanceof Rule.ForeignKey key ? key.to(moved.apply(key.parent())) : rule)
                        .toList()));
    }
}
