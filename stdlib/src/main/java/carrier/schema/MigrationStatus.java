package carrier.schema;

import carrier.database.Database;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.eval.Isolation;
import carrier.program.Program;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Layouts;
import carrier.schema.migrations.MigrationFile;
import carrier.schema.migrations.MigrationFolder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a database stands among a project's migration files. Finding out changes nothing.
 *
 * @param obstacles why the pending files would be refused, in whole sentences
 */
public record MigrationStatus(List<Line> files, List<String> obstacles) {
    /** What has become of a file. */
    public enum State {
        APPLIED,
        /** The database had its schema before it had files, so the file never ran. */
        ADOPTED,
        /** The database has its schema, and will adopt it. */
        MATCHED,
        PENDING,
        EDITED,
        /** The database has run it, and the project does not have it. */
        MISSING
    }

    /** One file, of the project or of the database's record. */
    public record Line(long number, String name, State state) {}

    public static MigrationStatus read(Database database, Program program, List<Source> migrations) {
        MigrationFolder folder = MigrationFolder.of(migrations);
        return Schema.refusing(
                database, work -> work.transaction(Isolation.REPEATABLE_READ, () -> read(work, program, folder)));
    }

    private static MigrationStatus read(Work work, Program program, MigrationFolder folder) {
        Formats formats = new Formats(work, List.of(LayoutRecord.TABLES, History.TABLES));
        History history = formats.has(History.TABLES) ? History.read(work, folder) : new History(List.of(), folder);
        List<MigrationFile> matched = new ArrayList<>();
        List<String> obstacles = new ArrayList<>();
        note(obstacles, history::verified);
        if (history.entries().isEmpty()) {
            Layout recorded = formats.has(LayoutRecord.TABLES) ? LayoutRecord.read(work) : Layout.EMPTY;
            note(obstacles, () -> matched.addAll(new Baseline(Catalog.read(work), recorded).filesInPlace(folder)));
        }
        note(obstacles, () -> folder.requireCovers(Layouts.of(program)));
        Stream<Line> present = folder.files().stream()
                .map(file -> new Line(
                        file.number(), file.name(), matched.contains(file) ? State.MATCHED : stateOf(file, history)));
        Stream<Line> missing = history.unknown().map(entry -> new Line(entry.number(), entry.name(), State.MISSING));
        return new MigrationStatus(
                Stream.concat(missing, present)
                        .sorted(Comparator.comparingLong(Line::number))
                        .toList(),
                obstacles);
    }

    private static State stateOf(MigrationFile file, History history) {
        History.Entry entry = history.entryOf(file);
        if (entry == null) {
            return State.PENDING;
        }
        if (history.isEdited(file)) {
            return State.EDITED;
        }
        return entry.adopted() ? State.ADOPTED : State.APPLIED;
    }

    private static void note(List<String> obstacles, Runnable check) {
        try {
            check.run();
        } catch (Refusal refusal) {
            obstacles.add(String.valueOf(refusal.getMessage()));
        }
    }
}
