package carrier.cli;

import carrier.deployment.Deployment;
import carrier.project.Project;
import carrier.project.ProjectDatabase;
import carrier.schema.MigrationStatus;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code carrier migrate status}. It fails if {@code migrate up} would refuse to begin. */
@Command(name = "status", description = "List the migration files, and which of them the database has run.")
final class MigrateStatusCommand extends Subcommand {
    private static final String NO_FILES = "There are no migration files; `carrier migrate generate` writes the first.";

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
        try (ProjectDatabase source = new ProjectDatabase(project, loaded.production())) {
            MigrationStatus status = MigrationStatus.read(
                    source.open(loaded.environment()),
                    loaded.program(),
                    loaded.scripts().migrations());
            status.files().forEach(line -> terminal().result(show(line)));
            if (status.files().isEmpty()) {
                terminal().result(NO_FILES);
            }
            status.obstacles().forEach(terminal()::notice);
            return status.obstacles().isEmpty() ? 0 : CarrierCommand.FAULT;
        }
    }

    static String show(MigrationStatus.Line line) {
        return String.format(Locale.ROOT, "%-8s %s", line.state().name().toLowerCase(Locale.ROOT), line.name());
    }
}
