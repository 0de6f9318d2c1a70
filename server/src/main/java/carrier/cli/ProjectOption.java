package carrier.cli;

import carrier.project.Project;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --project} of a command that works in the current project. */
final class ProjectOption {
    @Option(names = "--project", paramLabel = "PATH", description = ProjectPath.DESCRIPTION)
    private @Nullable String path;

    Project find() {
        return Project.named(path);
    }
}
