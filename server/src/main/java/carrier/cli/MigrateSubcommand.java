package carrier.cli;

import carrier.database.Database;
import carrier.deployment.Deployment;
import carrier.project.Project;
import carrier.project.ProjectDatabase;
import carrier.schema.MigrationStatus;
import java.util.Locale;
import picocli.CommandLine.Mixin;

/** A {@code migrate} command that works on the project's database. */
abstract class MigrateSubcommand extends Subcommand {
    @Mixin
    private final ProjectOption projectOption = new ProjectOption();

    @Override
    public final Integer call() {
        Project project = projectOption.find();
        Loaded loaded = load(project);
        if (!Deployment.needsDatabase(loaded.program(), loaded.scripts())) {
            terminal().result("The program needs no database.");
            return 0;
        }
        try (ProjectDatabase source = new ProjectDatabase(project, loaded.production())) {
            return run(source.open(loaded.environment()), loaded);
        }
    }

    /** Gives the exit code. */
    abstract int run(Database database, Loaded loaded);

    static MigrationStatus status(Database database, Loaded loaded) {
        return MigrationStatus.read(database, loaded.program(), loaded.scripts().migrations());
    }

    final void show(MigrationStatus.Line line) {
        terminal()
                .result(String.format(
                        Locale.ROOT, "%-8s %s", line.state().name().toLowerCase(Locale.ROOT), line.name()));
    }
}
