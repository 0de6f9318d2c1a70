package carrier.cli;

import carrier.database.Database;
import carrier.deployment.Storage;
import carrier.schema.MigrationStatus;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code carrier migrate up}, which does to the database what a start would. */
@Command(
        name = "up",
        description = "Run the pending migration files; with no files, bring the database up to the program.")
final class MigrateUpCommand extends MigrateSubcommand {
    @Override
    int run(Database database, Loaded loaded) {
        List<MigrationStatus.Line> before = status(database, loaded).files();
        try {
            new Storage(loaded.program(), loaded.scripts()).apply(database).forEach(terminal()::warn);
        } finally {
            // The files before one that fails stay applied.
            status(database, loaded).files().stream()
                    .filter(line -> !before.contains(line))
                    .forEach(this::show);
        }
        terminal()
                .result(
                        before.isEmpty()
                                ? "There are no migration files, so the database was brought up to the program."
                                : "No file is pending.");
        return 0;
    }
}
