package carrier.schema.migrations;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.program.Program;
import carrier.schema.change.Plan;
import carrier.schema.change.Step;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Layouts;
import carrier.schema.layout.SnapshotFormat;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The next migration of a project: what its program wants beyond its files. It needs no database. */
public final class Draft {
    private final MigrationFolder folder;
    private final Set<String> declined = new HashSet<>();
    private Layout wanted;

    public Draft(Program program, List<Source> migrations) {
        folder = MigrationFolder.of(migrations);
        wanted = Layouts.of(program);
    }

    /** Puts a yes-or-no question for each thing that may have been renamed, and follows the answers. */
    public void askAboutRenames(Predicate<String> confirms) {
        for (List<PossibleRename> open = openRenames(); !open.isEmpty(); open = openRenames()) {
            PossibleRename rename = open.get(0);
            if (confirms.test(rename.question())) {
                wanted = rename.confirm().apply(wanted);
            } else {
                declined.add(rename.question());
            }
        }
    }

    /**
     * The file of SQL and then its snapshot, or nothing if there is no change.
     *
     * @param name what follows the number in their names
     * @throws Refusal if data would be dropped, and that is not allowed
     */
    public List<Source> files(@Nullable String name, boolean allowDrop) {
        List<Step> steps = steps();
        if (steps.isEmpty()) {
            return List.of();
        }
        if (!allowDrop) {
            requireNoLoss(steps);
        }
        String usualName = folder.files().isEmpty() ? "initial" : "change";
        String stem = MigrationFolder.PATH
                + String.format(Locale.ROOT, "%04d_", folder.lastNumber() + 1)
                + (name == null ? usualName : name);
        return List.of(
                new Source(stem + ".sql", MigrationText.of(steps)),
                new Source(stem + ".json", SnapshotFormat.write(wanted)));
    }

    /** Throws a {@link Refusal} if there are migration files, and the program wants a change that none makes. */
    public void requireNotNeeded() {
        folder.requireCovers(wanted);
    }

    private void requireNoLoss(List<Step> steps) {
        String lost = steps.stream().filter(Plan::losesData).map(Step::subject).collect(Collectors.joining(", "));
        if (lost.isEmpty()) {
            return;
        }
        Set<String> named = new HashSet<>();
        String renames = openRenames().stream()
                .filter(rename ->
                        !named.contains(rename.dropped()) && named.add(rename.added()) && named.add(rename.dropped()))
                .map(rename -> " If " + rename.dropped() + " was renamed to " + rename.added() + ", mark that with `"
                        + rename.annotation() + "`.")
                .collect(Collectors.joining());
        throw new Refusal("This change would drop the data of " + lost + "."
                + (renames.isEmpty() ? " To keep it under a new name, mark that with `@renamed_from`." : renames)
                + " To drop it, run again with `--allow-drop`.");
    }

    private List<PossibleRename> openRenames() {
        return PossibleRename.in(steps()).stream()
                .filter(rename -> !declined.contains(rename.question()))
                .toList();
    }

    private List<Step> steps() {
        return Plan.between(folder.layout(), wanted);
    }
}
