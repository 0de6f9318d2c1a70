package carrier.schema;

import carrier.database.Database;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.eval.Isolation;
import carrier.program.Program;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Layouts;
import carrier.schema.migrations.MigrationFolder;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One start's way through whatever is due: Carrier's own tables, then automatic changes or files, then the overlay. */
final class Upgrade {
    private final Program program;
    private final Layout wanted;
    private final List<OwnTables> parts;
    private final MigrationFolder folder;
    private final Overlay overlay;

    Upgrade(Program program, List<OwnTables> own, MigrationFolder folder, Overlay overlay) {
        this.program = program;
        this.wanted = Layouts.of(program);
        this.parts = Stream.concat(Stream.of(LayoutRecord.TABLES, History.TABLES, FileTables.TABLES), own.stream())
                .toList();
        this.folder = folder;
        this.overlay = overlay;
        folder.requireCovers(wanted);
    }

    /** Another replica may go on between two transactions, so each finds out anew what is due. */
    List<String> run(Database database, Work work) {
        RestrictedRole.checkLogin(work, program);
        Set<String> warnings = new LinkedHashSet<>();
        boolean done = work.transaction(Isolation.REPEATABLE_READ, () -> isCurrent(work));
        while (!done) {
            List<String> found = new ArrayList<>();
            Progress progress = SchemaLock.holding(database, work, () -> {
                found.clear();
                return advance(work, found);
            });
            warnings.addAll(found);
            if (progress.changedTables()) {
                database.renewConnections();
            }
            done = progress.done();
        }
        return List.copyOf(warnings);
    }

    private boolean isCurrent(Work work) {
        if (!new Formats(work, parts).areCurrent()) {
            return false;
        }
        History history = History.read(work, folder).verified();
        return history.pending().isEmpty()
                && history.ahead().isEmpty()
                && LayoutRecord.matches(work, wanted, Catalog.read(work))
                && new FileUses(work).areCurrent()
                && RestrictedRole.hasGrants(work, program)
                && overlay.isCurrent(work);
    }

    private Progress advance(Work work, List<String> warnings) {
        new Formats(work, parts).upgrade();
        History history = History.read(work, folder).verified();
        AccessRepair.run(work, LayoutRecord.read(work), warnings::add);
        if (!history.ahead().isEmpty()) {
            warnings.add(NewerDatabase.warning(work, history, wanted));
            new FileUses(work).update();
            RestrictedRole.grant(work, program);
            overlay.leaveAsItIs(work);
            return new Progress(true, false);
        }
        Progress progress = folder.files().isEmpty()
                ? new AutomaticMigration(work, program, wanted, warnings::add).run(overlay)
                : new FileMigration(work, program, wanted, warnings::add).advance(history, overlay);
        new FileUses(work).update();
        RestrictedRole.grant(work, program);
        if (progress.done()) {
            overlay.putOn(work);
        } else {
            putOnIfItFits(work);
        }
        return progress;
    }

    /** Between two files an older program may be serving, but what was written for the last file need not fit yet. */
    private void putOnIfItFits(Work work) {
        try {
            work.attempt(() -> {
                overlay.putOn(work);
                return true;
            });
        } catch (Refusal | Failure notYet) {
            // It goes on with the last file, which reports whatever is still wrong then.
        }
    }
}
