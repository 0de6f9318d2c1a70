package carrier.schema.migrations;

import carrier.schema.change.Step;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Something that a change drops and something like it that it adds, which may be one thing under two names.
 *
 * @param annotation what says so in the program, on the added one
 * @param confirm turns the wanted layout into one that has the annotation
 */
record PossibleRename(String dropped, String added, String annotation, UnaryOperator<Layout> confirm) {
    /** Models come first, since their fields can only be compared once they are paired. */
    static List<PossibleRename> in(List<Step> steps) {
        List<PossibleRename> pairs = new ArrayList<>();
        for (Step.DropTable drop : all(steps, Step.DropTable.class)) {
            all(steps, Step.CreateTable.class).stream()
                    .map(Step.CreateTable::table)
                    .sorted(Comparator.comparing(table -> -sharedColumns(drop.table(), table)))
                    .forEach(table -> pairs.add(of(drop.table(), table)));
        }
        for (Step.DropColumn drop : all(steps, Step.DropColumn.class)) {
            all(steps, Step.AddColumn.class).stream()
                    .filter(addition -> addition.table().equals(drop.table())
                            && addition.column().sqlType().equals(drop.column().sqlType()))
                    .forEach(addition -> pairs.add(of(drop.table(), drop.column(), addition.column())));
        }
        return pairs;
    }

    String question() {
        return "Was " + dropped + " renamed to " + added + "?";
    }

    private static PossibleRename of(Table old, Table table) {
        return new PossibleRename(
                describe(old),
                describe(table),
                "@renamed_from(\"" + old.name() + "\")",
                layout -> layout.map(other -> other.equals(table) ? table.formerly(old.name()) : other));
    }

    private static PossibleRename of(Table table, TableColumn old, TableColumn column) {
        Table marked = table.with(
                table.columns().stream()
                        .map(other -> other.equals(column) ? column.formerly(old.name()) : other)
                        .toList(),
                table.rules());
        return new PossibleRename(
                table.describe(old),
                table.describe(column),
                "@renamed_from(" + old.name() + ")",
                layout -> layout.map(other -> other.equals(table) ? marked : other));
    }

    private static String describe(Table table) {
        return table.describe() + " (table " + table.name() + ")";
    }

    private static long sharedColumns(Table one, Table other) {
        return one.columns().stream()
                .filter(column -> other.column(column.name()) != null)
                .count();
    }

    private static <T extends Step> List<T> all(List<Step> steps, Class<T> kind) {
        return steps.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
