package carrier.project;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A project's {@code .carrier/}. It is made only when something goes into it, so a read-only project works. */
public final class StateFolder {
    /** Makes a file at a path where there is none. */
    interface Writer {
        void write(Path file) throws IOException;
    }

    private final Path folder;

    StateFolder(Path root) {
        folder = root.resolve(".carrier");
    }

    /**
     * The folder of the embedded database.
     *
     * @throws Refusal if the project cannot be written to
     */
    public Path data() {
        try {
            create();
            return folder.resolve("data");
        } catch (IOException e) {
            throw cannotWrite(e, ", or set DATABASE_URL");
        }
    }

    /**
     * Replaces a file in one step, so that a reader never sees a part of it, and gives its path.
     *
     * @throws Refusal if the project cannot be written to
     */
    public Path write(String name, byte[] content) {
        return write(name, draft -> Files.write(draft, content));
    }

    Path write(String name, Writer writer) {
        Path draft = folder.resolve(name + "." + ProcessHandle.current().pid() + ".tmp");
        try {
            create();
            try {
                Files.createDirectories(draft.getParent());
                Files.deleteIfExists(draft);
                writer.write(draft);
                return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(e, " to get " + name);
        }
    }

    private void create() throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path ignore = folder.resolve(".gitignore");
        if (!Files.exists(ignore)) {
            Files.writeString(ignore, "*\n");
        }
    }

    private Refusal cannotWrite(IOException cause, String ending) {
        return new Refusal(
                "Carrier cannot write to " + FileNames.show(folder) + " (" + FileNames.reason(cause)
                        + "); make it a writable folder" + ending + ".",
                cause);
    }
}
