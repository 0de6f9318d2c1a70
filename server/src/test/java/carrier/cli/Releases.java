package carrier.cli;

import carrier.project.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The releases of a program. Each is a project of its own, with the migration files of those before it and one more. */
public final class Releases {
    private final Path scratch;
    private int count;

    public Releases(Path scratch) {
        this.scratch = scratch;
    }

    public Path latest() {
        return scratch.resolve("release-" + count);
    }

    /** Generates the migration to this source, and adds some SQL to its end. */
    public void add(String source, String sql) throws IOException {
        List<Path> earlier = count == 0 ? List.of() : migrations();
        count++;
        Folder project = new Folder(latest()).write("src/main.carrier", source);
        for (Path file : earlier) {
            project.write("migrations/" + file.getFileName(), Files.readAllBytes(file));
        }
        Invocation.of(Map.of(), "", "migrate", "generate", "release", "--project", latest().toString())
                .succeeds();
        Files.writeString(
                project.resolve("migrations/%04d_release.sql".formatted(count)), sql, StandardOpenOption.APPEND);
    }

    private List<Path> migrations() throws IOException {
        try (Stream<Path> files = Files.list(latest().resolve("migrations"))) {
            return files.toList();
        }
    }
}
