package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Finds a place for unpacked programs that the server's account can read and no other user can change. */
final class ProgramCache {
    static final String MODE = "rwxr-xr-x";

    private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
    private static final int STICKY = 1 << 9;

    private ProgramCache() {}

    static Path locate() throws IOException {
        int user = Platform.userId();
        Path usual = user == Platform.ROOT
                ? Path.of("/var/cache/carrier")
                : userCache().resolve("carrier");
        // Containers often have no home folder, or a read-only file system.
        return firstSafe(List.of(usual, Path.of(System.getProperty("java.io.tmpdir"), "carrier-programs-" + user)));
    }

    static Path firstSafe(List<Path> candidates) {
        return candidates.stream()
                .filter(ProgramCache::prepare)
                .findFirst()
                .orElseThrow(
                        () -> new Refusal("Carrier has no safe place to unpack PostgreSQL. Make " + candidates.get(0)
                                + " a folder that only you can write to, or install PostgreSQL, or set DATABASE_URL."));
    }

    /** Creates what is missing of a path, readable by all whatever the umask. */
    static void createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folder.getParent();
            if (parent != null) {
                createFolders(parent);
            }
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(MODE)));
            FileTrees.setMode(folder, MODE);
        }
    }

    private static Path userCache() {
        String configured = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        return configured.startsWith("/") ? Path.of(configured) : Path.of(System.getProperty("user.home"), ".cache");
    }

    private static boolean prepare(Path folder) {
        try {
            if (!folder.isAbsolute()) {
                return false;
            }
            createFolders(folder);
            return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && Files.isWritable(folder)
                    && FileTrees.owner(folder) == Platform.userId()
                    && (mode(folder) & WRITABLE_BY_OTHERS) == 0
                    && cannotBeReplaced(folder.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean cannotBeReplaced(Path folder) throws IOException {
        for (Path above = folder.getParent(); above != null; above = above.getParent()) {
            int owner = FileTrees.owner(above);
            boolean open = (mode(above) & WRITABLE_BY_OTHERS) != 0 && (mode(above) & STICKY) == 0;
            if (open || (owner != Platform.ROOT && owner != Platform.userId())) {
                return false;
            }
        }
        return true;
    }

    private static int mode(Path file) throws IOException {
        return (int) Files.getAttribute(file, "unix:mode");
    }
}
