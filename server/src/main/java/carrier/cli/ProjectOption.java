package carrier.cli;

import carrier.project.FileNames;
import carrier.project.Project;
import picocli.CommandLine.Option;

/** The {@code --project} of a command that works in the current project. */
final class ProjectOption {
    @Option(names = "--project", paramLabel = "PATH", description = ProjectPath.DESCRIPTION)
    private String path = ".";

    Project find() {
        return Project.find(FileNames.parse(path));
    }
}
