package carrier.postgres;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives a folder a name that can be passed to another program. Such names go as text, and under a POSIX locale the JVM
 * cannot spell one in another script; but on Linux a folder that is held open also has a name in {@code /proc}.
 */
final class PortableNames {
    /** Open for as long as the process lives, so that their names stay good. */
    private static final List<FileChannel> HELD = new ArrayList<>();

    private static final List<Path> ALIASES = new ArrayList<>();

    private PortableNames() {}

    /** The same name each time for one folder, which is given by its real path. */
    static synchronized Path of(Path folder) throws IOException {
        if (survivesAsText(folder)) {
            return folder;
        }
        for (Path alias : ALIASES) {
            if (leadsTo(alias, folder)) {
                return alias;
            }
        }
        HELD.add(FileChannel.open(folder));
        Path descriptors =
                Path.of("/proc", Long.toString(ProcessHandle.current().pid()), "fd");
        try (DirectoryStream<Path> aliases = Files.newDirectoryStream(descriptors, link -> leadsTo(link, folder))) {
            Path alias = aliases.iterator().next();
            ALIASES.add(alias);
            return alias;
        }
    }

    private static boolean survivesAsText(Path folder) {
        try {
            return Path.of(folder.toString()).equals(folder);
        } catch (InvalidPathException unmappable) {
            return false;
        }
    }

    private static boolean leadsTo(Path link, Path folder) {
        try {
            return Files.readSymbolicLink(link).equals(folder);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
