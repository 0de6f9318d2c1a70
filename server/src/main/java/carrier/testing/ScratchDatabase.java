package carrier.testing;

import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.postgres.EmbeddedPostgres;
import carrier.value.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The database of one run, on a server of its own that starts when it is first asked for and is deleted afterwards. */
final class ScratchDatabase implements AutoCloseable {
    private static final int POOL_SIZE = 10;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private @Nullable EmbeddedPostgres server;
    private @Nullable Database pool;
    private boolean closed;

    synchronized Database open() {
        if (closed) {
            throw new Refusal("The tests were stopped.");
        }
        if (pool == null) {
            server = EmbeddedPostgres.scratch();
            pool = Database.open(server.url(), POOL_SIZE);
        }
        return pool;
    }

    /** Notes what the database holds, if there is one, for {@link #reset} to bring back. */
    void remember() {
        try (InputStream script = Objects.requireNonNull(ScratchDatabase.class.getResourceAsStream("remember.sql"))) {
            run(new String(script.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void reset() {
        run("select carrier_test.reset()");
    }

    private synchronized void run(String script) {
        if (pool == null) {
            return;
        }
        try (Work work = Work.ofSystem(pool, Services.EMPTY, "test", PATIENCE)) {
            work.execute(Query.script(script));
        } catch (Failure failure) {
            throw new Refusal("The test database could not be emptied: " + Outcome.reason(failure) + ".", failure);
        }
    }

    /** It waits for a start that is under way, so that nothing of it is left. */
    @Override
    public synchronized void close() {
        closed = true;
        try (EmbeddedPostgres stopped = server;
                Database drained = pool) {
            pool = null;
            server = null;
        }
    }
}
