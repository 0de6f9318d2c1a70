package carrier.postgres;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** The PostgreSQL that the jar holds for this platform, unpacked once for each user of the machine. */
final class BundledPrograms {
    private BundledPrograms() {}

    /** Gives the folder of the programs, or nothing if the jar was built for another platform. */
    static Optional<Path> unpack() throws IOException {
        return unpackInto(ProgramCache.locate());
    }

    static synchronized Optional<Path> unpackInto(Path cache) throws IOException {
        String name = "postgres-" + Platform.name();
        URL archive = BundledPrograms.class.getResource("/" + name + ".txz");
        if (archive == null) {
            return Optional.empty();
        }
        // The archive's name has no version; its size tells one release from another.
        Path home = cache.resolve(name + "-" + archive.openConnection().getContentLengthLong());
        if (!Files.exists(home)) {
            install(archive, home);
        }
        return Optional.of(home.resolve("bin"));
    }

    private static void install(URL archive, Path home) throws IOException {
        try (FileChannel turn =
                FileChannel.open(home.resolveSibling("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (!Files.exists(home)) {
                Path staging = home.resolveSibling("unfinished");
                FileTrees.discard(staging);
                extract(archive, staging);
                Files.move(staging, home, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    private static void extract(URL archive, Path target) throws IOException {
        try (InputStream packed = new BufferedInputStream(archive.openStream());
                TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(packed))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = target.resolve(entry.getName()).normalize();
                if (!file.startsWith(target)) {
                    throw new IOException("the archive names a file outside its folder");
                }
                if (!entry.isDirectory()) {
                    ProgramCache.createFolders(Objects.requireNonNull(file.getParent()));
                    write(entry, tar, file);
                }
            }
        }
    }

    private static void write(TarArchiveEntry entry, InputStream content, Path file) throws IOException {
        if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
        } else {
            Files.copy(content, file);
            FileTrees.setMode(file, ProgramCache.MODE);
        }
    }
}
