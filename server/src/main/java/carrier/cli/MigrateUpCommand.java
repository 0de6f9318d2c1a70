package carrier.cli;

import carrier.database.Database;
import carrier.deployment.Deployment;
import carrier.deployment.Storage;
import carrier.diagnostic.Source;
import carrier.project.Project;
import carrier.project.ProjectDatabase;
import carrier.schema.MigrationStatus;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code carrier migrate up}, which does to the database what a start would. */
@Command(name = "up", description = "Run the pending migration files.")
final class MigrateUpCommand extends Subcommand {
    @Mixin
    private final ProjectOption projectOption = new ProjectOption();

    @Override
    public Integer call() {
        Project project = projectOption.find();
        Loaded loaded = load(project);
        if (!Deployment.needsDatabase(loaded.program(), loaded.scripts())) {
            terminal().result("The program needs no database.");
            return 0;
        }
        List<Source> migrations = loaded.scripts().migrations();
        try (ProjectDatabase source = new ProjectDatabase(project, loaded.production())) {
            Database database = source.open(loaded.environment());
            MigrationStatus before = MigrationStatus.read(database, loaded.program(), migrations);
            try {
                new Storage(loaded.program(), loaded.scripts()).apply(database).forEach(terminal()::warn);
            } finally {
                // The files before one that fails stay applied.
                MigrationStatus.read(database, loaded.program(), migrations).files().stream()
                        .filter(line -> !before.files().contains(line))
                        .forEach(line -> terminal().result(MigrateStatusCommand.show(line)));
            }
            terminal()
                    .result(
                            before.files().isEmpty()
                                    ? "There are no migration files, so the database was brought up to the program."
                                    : "No file is pending.");
        }
        return 0;
    }
}
