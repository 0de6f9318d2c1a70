package carrier.schema;

import carrier.diagnostic.Refusal;
import carrier.schema.change.Ddl;
import carrier.schema.change.Differ;
import carrier.schema.change.Step;
import carrier.schema.change.StepText;
import carrier.schema.change.Trigrams;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Rule;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Compares a database with what its migration files should have left, since a file or a table may be changed by hand. */
final class Drift {
    private Drift() {}

    /**
     * Warns of the indexes and constraints that are missing.
     *
     * @throws Refusal if the program cannot work, or not safely
     */
    static void check(Catalog catalog, Layout snapshot, Consumer<String> warnings) {
        Layout expected = (catalog.trigramSchema() == null ? Trigrams.without(snapshot) : snapshot).settled();
        Layout existing = Survey.of(catalog, expected);
        List<Step> repairs = Differ.between(existing, expected);
        List<Step> vital = repairs.stream().filter(Drift::isVital).toList();
        if (!vital.isEmpty()) {
            throw new Refusal("The migration files do not leave the schema that their last snapshot describes, because"
                    + " a file or the database was changed by hand. Correct that, or add a file that will "
                    + StepText.summary(vital) + ": `" + sql(vital) + "`.");
        }
        if (!repairs.isEmpty()) {
            warnings.accept("The database differs from the last snapshot of its migration files. To "
                    + StepText.summary(repairs) + ", run `" + sql(repairs) + "`.");
        }
    }

    private static boolean isVital(Step step) {
        if (step instanceof Step.AlterColumn change) {
            return change.changesType();
        }
        return !(step instanceof Step.AddRule addition) || addition.rule() instanceof Rule.Security;
    }

    private static String sql(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> step instanceof Step.AlterColumn change
                        ? Ddl.alterColumn(change, "…").stream()
                        : step.sql().stream())
                .map(sql -> sql.replaceAll("\n\\s*", " "))
                .collect(Collectors.joining("; "));
    }
}
