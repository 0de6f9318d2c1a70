package carrier.schema;

import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.schema.change.Plan;
import carrier.schema.change.Step;
import carrier.schema.change.StepText;
import carrier.schema.change.Trigrams;
import carrier.schema.layout.Layout;
import java.util.List;
import java.util.stream.Collectors;

/** A database that has run files beyond the project's, as an old replica finds it in a roll-out. It is never changed. */
final class NewerDatabase {
    private NewerDatabase() {}

    /**
     * The warning under which the program may serve.
     *
     * @throws Refusal if the project has no files at all, and wants what the database lacks
     */
    static String warning(Work work, History history, Layout wanted) {
        String names = history.ahead().stream().map(History.Entry::name).collect(Collectors.joining(", "));
        if (!history.folder().files().isEmpty()) {
            return "The database has run migration files that this project does not have: " + names
                    + ". That is usual while a newer version rolls out; otherwise restore them.";
        }
        String situation = "The database was built from migration files (" + names + "), and the project has none";
        String remedy = " Restore the migrations folder, or go back to automatic changes with"
                + " `delete from carrier.migrations`.";
        Layout existing = Survey.of(Catalog.read(work), LayoutRecord.read(work)).withoutRetired();
        List<Step> missing = Plan.between(Trigrams.without(existing), Trigrams.without(wanted)).stream()
                .filter(step -> !isHarmless(step))
                .toList();
        if (!missing.isEmpty()) {
            throw new Refusal(situation + ", so Carrier will not " + StepText.summary(missing) + "." + remedy);
        }
        return situation + ", so the schema no longer follows the program." + remedy;
    }

    /** Whether the program can work without the step, because the database only has more than it asks for. */
    private static boolean isHarmless(Step step) {
        if (step instanceof Step.DropColumn drop) {
            return drop.column().nullable() || drop.column().defaultSql() != null;
        }
        return step instanceof Step.DropTable || step instanceof Step.DropRule;
    }
}
