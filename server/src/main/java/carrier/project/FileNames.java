package carrier.project;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Turns paths into text and back. Under a POSIX locale the JVM does that for ASCII only, but a {@code file:} URI carries
 * a path's bytes unharmed, so names in other scripts go through one and are read as UTF-8.
 */
public final class FileNames {
    /** What a decoder leaves in place of bytes that it cannot read. */
    public static final char UNDECODED = '\uFFFD';

    private static final String WORKING_FOLDER_LINK = "/proc/self/cwd";

    private FileNames() {}

    /** Call this first: parts of the JDK, on which the JDBC driver depends, fail to load if {@code user.dir} is no path. */
    public static void repairWorkingFolder() {
        if (System.getProperty("user.dir").indexOf(UNDECODED) >= 0) {
            System.setProperty("user.dir", WORKING_FOLDER_LINK);
        }
    }

    /** The absolute path that a user means, who may have written it relative to the working folder. */
    public static Path parse(String text) {
        Path start = workingFolder();
        try {
            return start.resolve(text).normalize();
        } catch (InvalidPathException unmappable) {
            String base = text.startsWith("/") ? "file://" : start.toUri().toString();
            String escaped = URLEncoder.encode(text, StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replaceAll("(%2F)+", "/");
            return Path.of(URI.create(base + escaped)).normalize();
        }
    }

    /** An absolute path as text. */
    public static String show(Path path) {
        String text = path.toString();
        return text.indexOf(UNDECODED) < 0 ? text : path.toUri().getPath().replaceFirst("/$", "");
    }

    /** The last part of an absolute path; empty for the root of a file system. */
    public static String nameOf(Path path) {
        Path name = path.getFileName();
        if (name == null || name.toString().indexOf(UNDECODED) < 0) {
            return name == null ? "" : name.toString();
        }
        String text = show(path);
        return text.substring(text.lastIndexOf('/') + 1);
    }

    /** A path inside a folder, relative to it and with forward slashes. */
    public static String relative(Path folder, Path inside) {
        Path parent = inside.getParent();
        return parent == null || parent.equals(folder)
                ? nameOf(inside)
                : relative(folder, parent) + "/" + nameOf(inside);
    }

    /** Why a file operation failed, in a few words. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return String.valueOf(failure instanceof FileSystemException known ? known.getReason() : failure.getMessage());
    }

    /** The JVM knows the working folder only by its decoded name, which may lead nowhere. */
    private static Path workingFolder() {
        Path decoded = Path.of("").toAbsolutePath();
        try {
            return Files.isDirectory(decoded) ? decoded : Files.readSymbolicLink(Path.of(WORKING_FOLDER_LINK));
        } catch (IOException noProcFileSystem) {
            throw new Refusal(
                    "The name of the working folder cannot be read in this locale; set LC_ALL=C.UTF-8.",
                    noProcFileSystem);
        }
    }
}
