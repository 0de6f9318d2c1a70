package carrier.project;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Adds files to a project, all or none. Each appears whole, because a server may be watching, and replaces nothing. */
public final class NewFiles {
    private NewFiles() {}

    /** Writes the files, or throws a {@link Refusal}. */
    public static void write(Project project, List<Source> files) {
        List<Path> written = new ArrayList<>();
        for (Source file : files) {
            Path path = project.root().resolve(file.path());
            try {
                write(path, file.text());
                written.add(path);
            } catch (IOException e) {
                written.forEach(earlier -> earlier.toFile().delete());
                throw new Refusal(
                        "Carrier cannot write " + FileNames.show(path) + " (" + FileNames.reason(e)
                                + "); make its folder a writable one.",
                        e);
            }
        }
    }

    private static void write(Path path, String text) throws IOException {
        Path folder = Objects.requireNonNull(path.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = folder.resolve("." + ProcessHandle.current().pid() + ".tmp");
        try {
            Files.writeString(draft, text);
            Files.move(draft, path);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
