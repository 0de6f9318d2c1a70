package carrier.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder that a test fills with a project's files. */
public record Folder(Path path) {
    public Folder write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public Folder write(String name, byte[] bytes) {
        try {
            Files.createDirectories(resolve(name).getParent());
            Files.write(resolve(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Works for a name in any script under any locale. */
    public Path resolve(String name) {
        return FileNames.parse(FileNames.show(path) + "/" + name);
    }

    public Project project() {
        return Project.find(path);
    }
}
