package carrier.cli;

import carrier.database.Database;
import carrier.schema.MigrationStatus;
import picocli.CommandLine.Command;

/** {@code carrier migrate status}. It fails if {@code migrate up} would refuse to begin. */
@Command(name = "status", description = "List the migration files, and which of them the database has run.")
final class MigrateStatusCommand extends MigrateSubcommand {
    @Override
    int run(Database database, Loaded loaded) {
        MigrationStatus status = status(database, loaded);
        status.files().forEach(this::show);
        if (status.files().isEmpty()) {
            terminal().result("There are no migration files; `carrier migrate generate` writes the first.");
        }
        status.obstacles().forEach(terminal()::notice);
        return status.obstacles().isEmpty() ? 0 : CarrierCommand.FAULT;
    }
}
