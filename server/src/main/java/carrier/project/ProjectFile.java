package carrier.project;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * A file as it was when it was read. Two readings are equal unless the file was saved between them.
 *
 * @param path relative to the project root, with forward slashes
 * @param fault why it could not be read; it then has no bytes
 */
record ProjectFile(
        String path,
        ByteBuffer bytes,
        FileTime modified,
        @Nullable String fault) {
    private static final int MOST_MEBIBYTES = 16;

    static ProjectFile read(Path root, Path file) {
        String path = FileNames.relative(root, file);
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            requireReadable(path, attributes);
            return new ProjectFile(
                    path, ByteBuffer.wrap(Files.readAllBytes(file)), attributes.lastModifiedTime(), null);
        } catch (IOException e) {
            return new ProjectFile(path, ByteBuffer.allocate(0), FileTime.fromMillis(0), FileNames.reason(e));
        }
    }

    boolean isEmpty() {
        return !bytes.hasRemaining();
    }

    Text text() {
        return fault == null ? Text.decode(path, bytes) : Text.unreadable(path, fault);
    }

    /** Reading a pipe would block, and a huge file would take the heap from a running server. */
    private static void requireReadable(String path, BasicFileAttributes attributes) throws IOException {
        if (attributes.isDirectory()) {
            throw new AccessDeniedException(path);
        }
        if (!attributes.isRegularFile()) {
            throw new FileSystemException(path, null, "it is not a regular file");
        }
        if (attributes.size() > MOST_MEBIBYTES << 20) {
            throw new FileSystemException(path, null, "it is larger than " + MOST_MEBIBYTES + " MiB");
        }
    }
}
