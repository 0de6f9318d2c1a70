package carrier.cli;

import carrier.deployment.Deployment;
import carrier.deployment.Endpoints;
import carrier.diagnostic.Refusal;
import carrier.http.Language;
import carrier.manifest.Manifest;
import carrier.openapi.OpenApiDocument;
import carrier.program.Program;
import carrier.project.Bundle;
import carrier.project.Dockerfile;
import carrier.project.FileNames;
import carrier.project.Project;
import carrier.project.Snapshot;
import carrier.schema.migrations.Draft;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier build}. It refuses all that production would refuse whatever its variables and its database hold. */
@Command(name = "build", description = "Write a jar that serves the project in production mode.")
final class BuildCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Option(names = "--no-sql", description = CheckCommand.NO_SQL)
    private boolean noSql;

    @Override
    public Integer call() {
        Project project = path.find();
        Snapshot snapshot = project.read();
        Snapshot.Checked checked = snapshot.check(Language.checker()::checkForLinking);
        Program program = checked.require(warnings -> {});
        Deployment.requireFinished(program, true);
        program.auths().forEach(BuildCommand::requireOutsideSecret);
        new Draft(program, checked.scripts().migrations()).requireNotNeeded();
        (noSql ? checked : checked.rehearsed()).require(terminal()::notice);

        byte[] manifest = Manifest.render(program, checked.scripts(), checked.info());
        byte[] document = OpenApiDocument.render(
                program, Endpoints.of(program), surroundings(false).environment(snapshot));
        Path jar = Bundle.write(project, snapshot, checked.info());
        for (Path file : List.of(
                project.state().write(Manifest.FILE_NAME, manifest),
                project.state().write("openapi.json", document),
                jar)) {
            terminal().result("Wrote " + FileNames.show(file));
        }
        Dockerfile.warning(project, jar).ifPresent(terminal()::warn);
        return 0;
    }

    /** A secret that is worked out with no variable is the same wherever the jar runs, and can be read from it. */
    private static void requireOutsideSecret(Program.Auth auth) {
        AtomicBoolean readsVariable = new AtomicBoolean();
        String secret = null;
        try {
            secret = auth.settings().string("secret", name -> {
                readsVariable.set(true);
                return null;
            });
        } catch (Refusal unset) {
            if (!readsVariable.get()) {
                throw unset;
            }
        }
        if (secret != null && !readsVariable.get()) {
            throw new Refusal("The secret of `auth " + auth.name() + "` is written in the source, so anyone who has"
                    + " the jar could forge tokens. Read it from a variable, as with `env(\"JWT_SECRET\")`.");
        }
    }
}
