package carrier.postgres;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;

/** The file operations that {@link Files} lacks, or spells at length. */
final class FileTrees {
    private FileTrees() {}

    static void setMode(Path file, String mode) throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    }

    static int owner(Path file) throws IOException {
        return (int) Files.getAttribute(file, "unix:uid");
    }

    /** Makes a file's content, or a folder's list of names, survive a loss of power. */
    static void flush(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            channel.force(true);
        }
    }

    /** Deletes what it can of a tree that nothing depends on, and that another process may be changing. */
    static void discard(Path tree) {
        File file = tree.toFile();
        if (!Files.isSymbolicLink(tree)) {
            for (String name : Objects.requireNonNullElse(file.list(), new String[0])) {
                discard(tree.resolve(name));
            }
        }
        file.delete();
    }
}
