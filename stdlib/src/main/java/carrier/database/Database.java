package carrier.database;

import carrier.diagnostic.Refusal;
import carrier.postgres.DatabaseUrl;
import carrier.value.Failure;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The pool of connections to one database. It outlives reloads, and recovers by itself when the database returns. */
public final class Database implements AutoCloseable {
    /** How long a request waits for a connection while all of them are in use. */
    private static final Duration BUSY_WAIT = Duration.ofSeconds(3);

    /** How long a request waits for a connection while none can be made. */
    private static final long AWAY_WAIT_MILLIS = 1_000;

    private static final Duration READINESS_TIMEOUT = Duration.ofSeconds(2);

    /** How the connections of one pool stand, and how many threads wait for one. */
    public record Pool(String name, int size, int active, int idle, int waiting) {}

    private final String name;
    private final int poolSize;
    private final Connector connector;
    private final HikariPool pool;
    private final Turns turns;
    private final List<Database> siblings = new CopyOnWriteArrayList<>();
    private final Watchdog watchdog = new Watchdog();

    private Database(Connector connector, String name, int poolSize, boolean connectsNow) {
        HikariConfig config = new HikariConfig();
        config.setPoolName(name);
        config.setDataSource(connector);
        config.setMaximumPoolSize(poolSize);
        config.setMinimumIdle(1);
        config.setValidationTimeout(AWAY_WAIT_MILLIS);
        config.setInitializationFailTimeout(connectsNow ? 1 : -1);
        config.validate();
        this.name = name;
        this.poolSize = poolSize;
        this.turns = new Turns(poolSize);
        this.connector = connector;
        this.pool = new HikariPool(config);
    }

    /**
     * Makes the first connection. The others are made when they are needed.
     *
     * @throws Refusal if the database cannot be reached, is older than PostgreSQL 15, or is not in UTF-8
     */
    public static Database open(DatabaseUrl url, int poolSize) {
        try {
            return new Database(new Connector(url), "carrier", poolSize, true);
        } catch (HikariPool.PoolInitializationException e) {
            if (e.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            throw url.explain(e.getCause() instanceof SQLException cause ? cause : new SQLException(e));
        }
    }

    /** Another pool on the same database, which its caller closes. Its connections are renewed with this one's. */
    public Database sibling(String name, int poolSize) {
        Database sibling = new Database(connector, name, poolSize, false);
        siblings.add(sibling);
        return sibling;
    }

    /** This pool and its siblings, as they are now. */
    public List<Pool> pools() {
        return Stream.concat(Stream.of(this), siblings.stream())
                .map(Database::usage)
                .toList();
    }

    private Pool usage() {
        return new Pool(name, poolSize, pool.getActiveConnections(), pool.getIdleConnections(), waiting());
    }

    private int waiting() {
        return turns.waiting() + pool.getThreadsAwaitingConnection();
    }

    /** Hands the payload of each {@code NOTIFY} on a channel to a listener, until it is closed. */
    public ChannelListener listen(String channel, Consumer<String> listener) {
        return new ChannelListener(connector, channel, listener);
    }

    /** Whether the database answers. One whose connections are all in use is busy, not away. */
    public boolean isReachable() {
        if (pool.getActiveConnections() > 0 && pool.getIdleConnections() == 0 && waiting() > 0) {
            return true;
        }
        try (Work work = Work.ofSystem(this, Services.EMPTY, "ready", READINESS_TIMEOUT)) {
            work.execute(Query.read("select 1"));
            return true;
        } catch (Failure failure) {
            return failure.getCause() instanceof SQLTransientConnectionException && pool.getActiveConnections() > 0;
        }
    }

    Lease lease(Deadline deadline) {
        Deadline patience = Deadline.after(BUSY_WAIT);
        boolean turn = turns.take(deadline);
        try {
            return lease(deadline, patience, () -> turns.giveBack(turn));
        } catch (RuntimeException | Error none) {
            turns.giveBack(turn);
            throw none;
        }
    }

    private Lease lease(Deadline deadline, Deadline patience, Runnable returned) {
        while (true) {
            try {
                return new Lease(
                        this,
                        pool.getConnection(Math.max(1, Math.min(AWAY_WAIT_MILLIS, deadline.millisLeft()))),
                        returned);
            } catch (SQLException e) {
                if (!(e instanceof SQLTransientConnectionException) || isAway(e)) {
                    throw SqlFailures.away(e);
                }
                if (patience.hasPassed() || deadline.hasPassed()) {
                    throw SqlFailures.busy(e);
                }
            }
        }
    }

    /** The pool's time-out has the last failure to connect as its cause, until a connection is made again. */
    private boolean isAway(SQLException timeout) {
        return timeout.getCause() != null && pool.getTotalConnections() == 0;
    }

    Watchdog watchdog() {
        return watchdog;
    }

    void discard(Connection connection) {
        pool.evictConnection(connection);
    }

    /** Replaces each connection once it is idle, and with it the statements that it prepared for an earlier schema. */
    public void renewConnections() {
        pool.softEvictConnections();
        siblings.forEach(Database::renewConnections);
    }

    @Override
    public void close() {
        try {
            pool.shutdown();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            watchdog.close();
        }
    }
}
