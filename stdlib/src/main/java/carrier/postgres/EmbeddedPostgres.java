package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One use of the PostgreSQL server that Carrier runs in a data folder. All who open that folder share the server, which
 * comes back if it crashes and stops when the last of them has closed it or died.
 */
public final class EmbeddedPostgres implements AutoCloseable {
    /** File locks belong to the whole process, so its uses of one folder must go through one membership. */
    private static final Map<Path, Membership> MEMBERSHIPS = new HashMap<>();

    private static final Map<Path, Integer> USES = new HashMap<>();

    private final DataFolder folder;
    private final Membership membership;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedPostgres(DataFolder folder, Membership membership) {
        this.folder = folder;
        this.membership = membership;
    }

    /**
     * Joins the server of this folder, first creating the data and starting the server if need be.
     *
     * @throws Refusal if it cannot run
     */
    public static EmbeddedPostgres open(Path dataFolder) {
        return open(dataFolder, Installations.ofThisMachine());
    }

    static EmbeddedPostgres open(Path dataFolder, Installations installations) {
        requireUnix();
        try {
            return use(DataFolder.durable(dataFolder), installations);
        } catch (IOException e) {
            throw cannotRun(dataFolder, e);
        }
    }

    /** Starts a server that trades durability for speed, in a temporary folder that is deleted with it. */
    public static EmbeddedPostgres scratch() {
        requireUnix();
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            DataFolder folder = DataFolder.scratch(Files.createTempDirectory(temporary, "carrier-scratch-"));
            try {
                return use(folder, Installations.ofThisMachine());
            } catch (IOException | Refusal e) {
                FileTrees.discard(folder.path());
                throw e;
            }
        } catch (IOException e) {
            throw cannotRun(temporary, e);
        }
    }

    /** The server's database, with a superuser's login. It stays the same for as long as this is open. */
    public DatabaseUrl url() {
        return membership.url();
    }

    Path folder() {
        return folder.path();
    }

    /** Ends this use. The last one waits for the server to stop. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        synchronized (MEMBERSHIPS) {
            if (USES.merge(folder.path(), -1, Integer::sum) == 0) {
                USES.remove(folder.path());
                MEMBERSHIPS.remove(folder.path());
                membership.leave();
            }
        }
        if (folder.isScratch()) {
            FileTrees.discard(folder.path());
        }
    }

    private static EmbeddedPostgres use(DataFolder folder, Installations installations) throws IOException {
        synchronized (MEMBERSHIPS) {
            Membership membership = MEMBERSHIPS.get(folder.path());
            if (membership == null) {
                membership = Membership.join(folder, installations);
                MEMBERSHIPS.put(folder.path(), membership);
            }
            USES.merge(folder.path(), 1, Integer::sum);
            return new EmbeddedPostgres(folder, membership);
        }
    }

    private static void requireUnix() {
        if (Platform.isWindows()) {
            throw new Refusal("The embedded PostgreSQL does not run on Windows."
                    + " Set DATABASE_URL to a PostgreSQL server, or run Carrier in WSL.");
        }
    }

    private static Refusal cannotRun(Path folder, IOException cause) {
        String reason = cause instanceof AccessDeniedException denied
                ? "no permission for " + denied.getFile()
                : cause.getMessage();
        return new Refusal(
                "The embedded PostgreSQL cannot run in " + folder + " (" + reason
                        + "). Make that a folder of your own with free space, or set DATABASE_URL.",
                cause);
    }
}
