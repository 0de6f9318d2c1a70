package carrier.postgres;

import carrier.diagnostic.Refusal;
import carrier.threads.Daemons;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * This process's place among those that share a server. A member holds a shared file lock, by which the others know of it,
 * and the pipe that keeps the server up; the kernel takes both back from a process that dies.
 */
final class Membership {
    /** The byte of the lock file that is held, exclusively, to join, to leave and to restart the server. */
    private static final long TURN = 0;

    /** The byte of the lock file that all members hold. */
    private static final long MEMBERS = 1;

    private static final long WATCH_INTERVAL_MILLIS = 250;

    private final DataFolder folder;
    private final FileChannel locks;
    private final FileLock presence;
    private final RandomAccessFile pipe;
    private final Postmaster server;
    private final int port;
    private final DatabaseUrl url;

    private Membership(DataFolder folder, FileChannel locks, RandomAccessFile pipe, Postmaster server, int port)
            throws IOException {
        this.folder = folder;
        this.locks = locks;
        this.pipe = pipe;
        this.server = server;
        this.port = port;
        this.url = folder.url(port);
        this.presence = locks.lock(MEMBERS, 1, true);
    }

    static Membership join(DataFolder folder, Installations installations) throws IOException {
        FileChannel locks = folder.openLockFile();
        try {
            Postmaster server = new Postmaster(folder, installations);
            Membership membership = Patience.await(
                    () -> tryToJoin(folder, locks, server),
                    "Another Carrier process holds " + folder.path()
                            + ", but its PostgreSQL cannot be reached from here."
                            + " Stop that process, or run this command in the same container.");
            Daemons.of("embedded-postgres", membership::watch).start();
            return membership;
        } catch (IOException | RuntimeException e) {
            locks.close();
            throw e;
        }
    }

    DatabaseUrl url() {
        return url;
    }

    synchronized void leave() {
        notifyAll();
        try (locks;
                pipe) {
            Patience.await(() -> Optional.ofNullable(locks.tryLock(TURN, 1, false)), "Another process is using it.");
            presence.release();
            if (hasNoMembers(locks) && server.ownsFolder()) {
                pipe.close();
                server.stop();
                Files.deleteIfExists(folder.pipe());
            }
        } catch (IOException | Refusal e) {
            warn("The embedded PostgreSQL is left to stop by itself", e);
        }
    }

    /**
     * Only the first member starts the server. A later one that sees none waits for the others to restart it: they may be
     * in another container, running a server on this data that is invisible from here.
     */
    private static Optional<Membership> tryToJoin(DataFolder folder, FileChannel locks, Postmaster server)
            throws IOException {
        try (FileLock turn = locks.tryLock(TURN, 1, false)) {
            if (turn == null) {
                return Optional.empty();
            }
            OptionalInt running = server.readyPort();
            if (hasNoMembers(locks)) {
                server.stop();
                Files.deleteIfExists(folder.pipe());
                Commands.run(List.of("mkfifo", "-m", "600", folder.pipe().toString()));
                return Optional.of(enter(folder, locks, server, OptionalInt.empty()));
            }
            return running.isPresent() ? Optional.of(enter(folder, locks, server, running)) : Optional.empty();
        }
    }

    private static Membership enter(DataFolder folder, FileChannel locks, Postmaster server, OptionalInt running)
            throws IOException {
        // Opening a pipe for writing alone would block until the keeper reads it.
        RandomAccessFile pipe = new RandomAccessFile(folder.pipe().toFile(), "rw");
        try {
            return new Membership(
                    folder, locks, pipe, server, running.isPresent() ? running.getAsInt() : server.start());
        } catch (IOException | RuntimeException e) {
            pipe.close();
            throw e;
        }
    }

    private static boolean hasNoMembers(FileChannel locks) throws IOException {
        try (FileLock all = locks.tryLock(MEMBERS, 1, false)) {
            return all != null;
        }
    }

    private synchronized void watch() {
        boolean failing = false;
        try {
            while (locks.isOpen()) {
                Exception failure = revive();
                if (failure != null && !failing) {
                    warn("The embedded PostgreSQL has stopped and does not start yet", failure);
                }
                failing = failure != null;
                wait(failing ? 4 * WATCH_INTERVAL_MILLIS : WATCH_INTERVAL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Restarts a server that has gone, and gives the reason if that fails. */
    private @Nullable Exception revive() {
        try (FileLock turn = locks.tryLock(TURN, 1, false)) {
            if (turn != null && server.ownsFolder() && !server.isRunning()) {
                server.restart(port);
            }
            return null;
        } catch (IOException | Refusal e) {
            return e;
        }
    }

    private static void warn(String what, Exception cause) {
        LoggerFactory.getLogger(Membership.class).warn("{}: {}", what, cause.getMessage());
    }
}
