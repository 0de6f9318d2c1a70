package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;

/** The files of an embedded server, in a folder that only its owner can enter. */
record DataFolder(Path path, boolean isScratch) {
    static final String HOST = "127.0.0.1";
    static final String SUPERUSER = "postgres";

    static DataFolder durable(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        FileTrees.setMode(path, "rwx------");
        return new DataFolder(PortableNames.of(path.toRealPath()), false);
    }

    static DataFolder scratch(Path temporaryFolder) throws IOException {
        return new DataFolder(temporaryFolder.toRealPath(), true);
    }

    /** PostgreSQL's own data directory. It is complete if it exists. */
    Path cluster() {
        return path.resolve("cluster");
    }

    Path pidFile() {
        return cluster().resolve("postmaster.pid");
    }

    Path passwordFile() {
        return path.resolve("password");
    }

    Path log() {
        return path.resolve("server.log");
    }

    Path pipe() {
        return path.resolve("keepalive");
    }

    FileChannel openLockFile() throws IOException {
        return FileChannel.open(
                lockFile(), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Tells this folder from every other on the machine, its copies included. */
    String identity() throws IOException {
        return Files.getAttribute(lockFile(), "unix:dev") + "-" + Files.getAttribute(lockFile(), "unix:ino");
    }

    String majorVersion() throws IOException {
        return read(cluster().resolve("PG_VERSION"));
    }

    DatabaseUrl url(int port) throws IOException {
        return new DatabaseUrl(
                HOST + ":" + port,
                "postgres",
                Map.of(
                        "user",
                        SUPERUSER,
                        "password",
                        read(passwordFile()),
                        "sslmode",
                        "disable",
                        "gssEncMode",
                        "disable"));
    }

    private Path lockFile() {
        return path.resolve("lock");
    }

    private String read(Path file) throws IOException {
        if (Files.notExists(file)) {
            throw new Refusal("The embedded database has lost its file " + file + ". Restore it from a backup, or move "
                    + path + " away to start with an empty database.");
        }
        return Files.readString(file, StandardCharsets.ISO_8859_1).strip();
    }
}
