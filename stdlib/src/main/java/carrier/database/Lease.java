package carrier.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.postgresql.PGStatement;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** A connection on loan from the pool, and the one place where statements are sent. It goes back idle, or not at all. */
final class Lease implements AutoCloseable {
    /** How long a server has to answer a cancellation or a rollback before it counts as away. */
    static final Duration GRACE = Duration.ofSeconds(2);

    private static final List<Query> ROLLBACK = List.of(Query.of("rollback"));

    /** Takes what is wanted from the statement's current result. */
    @FunctionalInterface
    interface Outcome<T> {
        T of(Statement statement) throws SQLException;
    }

    private final Database database;
    private final Connection connection;
    private final BaseConnection driver;
    private final Runnable returned;

    /** Once it is set, a cancellation may be on its way, which must not hit the next borrower's statement. */
    private volatile boolean cancelled;

    Lease(Database database, Connection connection, Runnable returned) throws SQLException {
        this.returned = returned;
        this.database = database;
        this.connection = connection;
        this.driver = connection.unwrap(BaseConnection.class);
    }

    /** Sends statements in one round trip, and reads the result of the one at {@code wanted}. The first error ends them. */
    <T> T send(List<Query> queries, int wanted, Deadline deadline, Outcome<T> outcome) throws SQLException {
        driver.setNetworkTimeout(
                Runnable::run, (int) Math.min(Integer.MAX_VALUE, deadline.millisLeft() + GRACE.toMillis()));
        boolean script = queries.get(wanted).kind() == Query.Kind.SCRIPT;
        String sql = join(queries);
        try (Statement statement = script ? driver.createStatement() : driver.prepareStatement(sql)) {
            if (queries.get(wanted).kind() == Query.Kind.UNPREPARED) {
                statement.unwrap(PGStatement.class).setPrepareThreshold(0);
            }
            Watchdog.Watch watch = database.watchdog().watch(deadline, this::cancel);
            try {
                if (script) {
                    statement.setEscapeProcessing(false);
                    statement.execute(sql);
                } else {
                    bind((PreparedStatement) statement, queries).execute();
                }
            } finally {
                cancelled |= watch.end();
            }
            for (int skipped = 0; skipped < wanted; skipped++) {
                statement.getMoreResults();
            }
            return outcome.of(statement);
        }
    }

    /** Sends statements that undo work, which must go through even when the time is up. */
    boolean undo(List<Query> queries) {
        try {
            return !cancelled && send(queries, 0, Deadline.after(GRACE), statement -> true);
        } catch (SQLException e) {
            return false;
        }
    }

    private static String join(List<Query> queries) {
        // The line break ends a trailing comment.
        return queries.size() == 1
                ? queries.get(0).sql()
                : queries.stream().map(Query::sql).collect(Collectors.joining("\n;"));
    }

    static PreparedStatement bind(PreparedStatement statement, List<Query> queries) throws SQLException {
        int parameter = 1;
        for (Query query : queries) {
            for (Bind bind : query.binds()) {
                bind.codec().set(statement, parameter++, bind.value());
            }
        }
        return statement;
    }

    /** The server ignores a cancellation that comes between two statements, so the watchdog repeats this. */
    private void cancel() {
        try {
            driver.cancelQuery();
        } catch (SQLException closed) {
            cancelled = true;
        }
    }

    /** Rolls back what is open. If that cannot be done, closing the connection does it. */
    @Override
    public void close() {
        try {
            boolean idle = driver.getTransactionState() == TransactionState.IDLE;
            if (!cancelled && !driver.isClosed() && (idle || undo(ROLLBACK))) {
                connection.close();
            } else {
                database.discard(connection);
            }
        } catch (SQLException e) {
            database.discard(connection);
        } finally {
            returned.run();
        }
    }
}
