package carrier.schema;

import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.program.Program;
import carrier.schema.change.Differ;
import carrier.schema.change.Retention;
import carrier.schema.change.Step;
import carrier.schema.change.Trigrams;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import carrier.schema.migrations.MigrationFile;
import carrier.schema.migrations.MigrationFolder;
import java.util.List;
import java.util.function.Consumer;

/** Takes a database through one more of its migration files. It runs under the {@link SchemaLock}. */
final class FileMigration {
    private final Work work;
    private final Program program;
    private final Layout wanted;
    private final Consumer<String> warnings;

    FileMigration(Work work, Program program, Layout wanted, Consumer<String> warnings) {
        this.work = work;
        this.program = program;
        this.wanted = wanted;
        this.warnings = warnings;
    }

    /** The last file shares its transaction with the checks of the result, so it is undone if they fail. */
    Progress advance(History history, Overlay overlay) {
        MigrationFolder folder = history.folder();
        List<MigrationFile> pending = history.entries().isEmpty() ? adopt(folder) : history.pending();
        if (!pending.isEmpty()) {
            run(pending.get(0), folder.layoutBefore(pending.get(0)), overlay);
        }
        Layout applied = pending.isEmpty() ? folder.layout() : folder.layoutAfter(pending.get(0));
        Layout recorded =
                Survey.of(Catalog.read(work), Retention.keep(LayoutRecord.read(work), applied, warning -> {}));
        boolean done = pending.size() <= 1;
        if (done) {
            Drift.check(Catalog.read(work), applied, warnings);
        }
        LayoutRecord.save(work, recorded, done ? wanted : applied);
        return new Progress(done, !pending.isEmpty());
    }

    /** Records the files whose schema the database already has, and gives the others. */
    private List<MigrationFile> adopt(MigrationFolder folder) {
        List<MigrationFile> inPlace = new Baseline(Catalog.read(work), LayoutRecord.read(work)).filesInPlace(folder);
        inPlace.forEach(file -> History.record(work, file, true));
        return folder.files().subList(inPlace.size(), folder.files().size());
    }

    /** The overlay comes off for every file, so that one runs on an old database as it does on a new one. */
    private void run(MigrationFile file, Layout before, Overlay overlay) {
        Layout snapshot = file.snapshot();
        work.execute(Query.script("set local search_path = public"));
        overlay.takeOff(work);
        if (snapshot != null) {
            new KeptData(work, warnings).makeRoomFor(snapshot, Survey.of(Catalog.read(work), LayoutRecord.read(work)));
            if (Trigrams.areIn(snapshot)) {
                TrigramExtension.enable(work, Catalog.read(work), warnings);
            }
        }
        new FileRun(work, file).run();
        if (snapshot != null) {
            Differ.between(before, snapshot).forEach(step -> checkStoredValues(file, step));
        }
        History.record(work, file, false);
    }

    /** Only the program has a type to read them as, so a shape that a later file changes again is checked there. */
    private void checkStoredValues(MigrationFile file, Step step) {
        if (!(step instanceof Step.AlterColumn change && (change.changesShape() || change.changesType()))) {
            return;
        }
        Table table = wanted.table(change.table().name());
        TableColumn column = table == null ? null : table.column(change.to().name());
        if (column != null
                && column.sqlType().equals(change.to().sqlType())
                && column.shape().equals(change.to().shape())) {
            try {
                new StoredValues(change, program).check(work);
            } catch (Refusal unfit) {
                throw new Refusal(file.path() + ": " + unfit.getMessage() + " " + FileRun.undone(file), unfit);
            }
        }
    }
}
