package carrier.database;

import carrier.eval.Isolation;
import carrier.value.Failure;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The connection and the transaction of one unit of work. Outside a transaction it holds no connection between statements. */
final class Session implements AutoCloseable {
    private static final Query COMMIT = Query.of("commit");

    private final @Nullable Database database;
    private final Deadline deadline;
    private @Nullable Lease lease;
    private @Nullable Transaction transaction;

    Session(@Nullable Database database, Deadline deadline) {
        this.database = database;
        this.deadline = deadline;
    }

    boolean inTransaction() {
        return transaction != null;
    }

    <T> T transaction(Isolation isolation, Supplier<T> body) {
        if (transaction != null) {
            transaction.askFor(isolation);
            return underSavepoint(transaction, body);
        }
        Transaction opened = new Transaction(isolation);
        transaction = opened;
        try {
            T result = body.get();
            opened.checkSound();
            if (opened.hasBegun()) {
                run(COMMIT, statement -> true);
            }
            return result;
        } finally {
            close();
        }
    }

    private <T> T underSavepoint(Transaction open, Supplier<T> body) {
        boolean kept = false;
        open.enter();
        try {
            T result = body.get();
            open.checkSound();
            kept = true;
            return result;
        } finally {
            if (!kept && lease != null) {
                open.undoBlock(lease);
            }
            open.leave();
        }
    }

    <T> T run(Query query, Lease.Outcome<T> outcome) {
        Transaction open = transaction;
        if (open == null) {
            try {
                return send(List.of(query), query.kind() == Query.Kind.READ, outcome);
            } catch (SQLException e) {
                throw SqlFailures.translate(e, query, deadline);
            } finally {
                release();
            }
        }
        return runInside(open, query, outcome);
    }

    private <T> T runInside(Transaction open, Query query, Lease.Outcome<T> outcome) {
        open.checkSound();
        List<Query> queries = new ArrayList<>(open.preamble());
        queries.add(query);
        try {
            return send(queries, !open.hasBegun(), statement -> {
                open.preambleSent();
                return outcome.of(statement);
            });
        } catch (SQLException e) {
            Failure failure = SqlFailures.translate(e, query, deadline);
            open.preambleSent();
            open.fail(failure, SqlFailures.isConfinedToStatement(e));
            throw failure;
        }
    }

    /** Statements are {@code repeatable} if a lost connection leaves nothing of them, or of earlier ones, behind. */
    private <T> T send(List<Query> queries, boolean repeatable, Lease.Outcome<T> outcome) throws SQLException {
        if (database == null) {
            throw new IllegalStateException("This program has no database");
        }
        deadline.check();
        if (lease == null) {
            lease = database.lease(deadline);
            deadline.check();
        }
        try {
            return lease.send(queries, queries.size() - 1, deadline, outcome);
        } catch (SQLException e) {
            if (!SqlFailures.isConnectionLost(e)) {
                throw e;
            }
            release();
            // Whatever killed this connection, such as a restart, has most likely killed the others.
            database.renewConnections();
            if (!repeatable || deadline.hasPassed()) {
                throw e;
            }
            return send(queries, false, outcome);
        }
    }

    private void release() {
        Lease held = lease;
        lease = null;
        if (held != null) {
            held.close();
        }
    }

    /** Ends the transaction, if there is one. Whatever was not committed is rolled back. */
    @Override
    public void close() {
        transaction = null;
        release();
    }
}
