package carrier.schema;

import carrier.diagnostic.Refusal;
import carrier.schema.change.Plan;
import carrier.schema.change.Step;
import carrier.schema.change.StepText;
import carrier.schema.change.Trigrams;
import carrier.schema.layout.Layout;
import carrier.schema.migrations.MigrationFile;
import carrier.schema.migrations.MigrationFolder;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Finds the place among the migration files of a database that was built without them. */
final class Baseline {
    private final Catalog catalog;
    private final Layout recorded;

    Baseline(Catalog catalog, Layout recorded) {
        this.catalog = catalog;
        this.recorded = recorded;
    }

    /**
     * The files up to the last one whose schema the database has, and none if it has no tables yet.
     *
     * @throws Refusal if it has tables, and no file leaves them as they are
     */
    List<MigrationFile> filesInPlace(MigrationFolder folder) {
        List<MigrationFile> generated =
                folder.files().stream().filter(file -> file.snapshot() != null).toList();
        if (isBlank(generated)) {
            return List.of();
        }
        MigrationFile closest = closest(generated, UnaryOperator.identity());
        if (!difference(closest, UnaryOperator.identity()).isEmpty()) {
            closest = closest(generated, Trigrams::without);
        }
        List<Step> difference = difference(closest, Trigrams::without);
        if (!difference.isEmpty()) {
            throw new Refusal("The database was built without migration files, and matches none of them. To match "
                    + closest.path() + ", the nearest, it would have to " + StepText.summary(difference)
                    + ". Bring it there first: start that version of the program once with no migrations folder.");
        }
        return folder.files().subList(0, folder.files().indexOf(closest) + 1);
    }

    private boolean isBlank(List<MigrationFile> generated) {
        return generated.isEmpty()
                || (existing(Layout.EMPTY).tables().isEmpty()
                        && generated.stream()
                                .flatMap(file -> snapshotOf(file).tables().stream())
                                .noneMatch(table -> catalog.relations().containsKey(table.name())
                                        && recorded.table(table.name()) == null));
    }

    /** Of those that are equally close, the last. */
    private MigrationFile closest(List<MigrationFile> files, UnaryOperator<Layout> compared) {
        MigrationFile closest = files.get(0);
        int least = Integer.MAX_VALUE;
        for (MigrationFile file : files) {
            int distance = difference(file, compared).size();
            if (distance <= least) {
                closest = file;
                least = distance;
            }
        }
        return closest;
    }

    private List<Step> difference(MigrationFile file, UnaryOperator<Layout> compared) {
        Layout snapshot = snapshotOf(file).settled();
        return Plan.between(compared.apply(existing(snapshot)), compared.apply(snapshot));
    }

    /** What the database has, without the data that it only keeps. A table that does not fit counts as absent. */
    private Layout existing(Layout snapshot) {
        try {
            return new Survey(catalog, snapshot, warning -> {})
                    .existing(recorded)
                    .withoutRetired();
        } catch (Refusal unfit) {
            return existing(Layout.EMPTY);
        }
    }

    private static Layout snapshotOf(MigrationFile file) {
        return Objects.requireNonNull(file.snapshot());
    }
}
