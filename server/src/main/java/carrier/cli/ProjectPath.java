package carrier.cli;

import carrier.project.FileNames;
import carrier.project.Project;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The {@code PATH} of a command that takes no other word. */
final class ProjectPath {
    static final String DESCRIPTION =
            "A project folder, its source folder or one file. By default, the working folder.";

    @Parameters(paramLabel = "PATH", arity = "0..1", description = DESCRIPTION)
    private @Nullable String path;

    Project find() {
        return Project.named(path);
    }

    Path path() {
        return FileNames.parse(Objects.requireNonNullElse(path, "."));
    }
}
