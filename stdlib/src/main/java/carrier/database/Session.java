package carrier.database;

import carrier.eval.Isolation;
import carrier.value.Failure;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The connection and the transaction of one unit of work. Outside a transaction it holds no connection between statements. */
final class Session implements AutoCloseable {
    private static final Query COMMIT = Query.of("commit");

    private final @Nullable Database database;
    private final Deadline deadline;
    private Identity caller;
    private @Nullable String label;
    private @Nullable Lease lease;
    private @Nullable Transaction transaction;

    Session(@Nullable Database database, Deadline deadline, Identity caller) {
        this.caller = caller;
        this.database = database;
        this.deadline = deadline;
    }

    void label(String name) {
        label = name;
    }

    void assume(Identity other) {
        caller = other;
        if (transaction != null) {
            transaction.changeCaller();
        }
    }

    boolean inTransaction() {
        return transaction != null;
    }

    <T> T transaction(Isolation isolation, Supplier<T> body) {
        if (transaction != null) {
            transaction.askFor(isolation);
            return underSavepoint(transaction, body);
        }
        Transaction opened = new Transaction(isolation, label);
        transaction = opened;
        try {
            T result = body.get();
            opened.checkSound();
            if (opened.hasBegun() || !opened.closing().isEmpty()) {
                commit(opened);
            }
            opened.committed();
            return result;
        } finally {
            close();
            opened.runDeferred();
        }
    }

    private void commit(Transaction open) {
        Batch batch = batchIn(open);
        open.closing().forEach(closing -> batch.as(closing.caller()).add(closing.query(), closing.authority()));
        Query commit = COMMIT.onViolation(violation -> open.closing().stream()
                .map(closing -> closing.query().translator().translate(violation))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
        Lease.Outcome<?> outcome = open.closing().isEmpty()
                ? statement -> true
                : open.closing().get(open.closing().size() - 1).outcome();
        runInside(open, batch.commit(), commit, false, outcome);
    }

    void atCommit(Query query, Authority authority, Lease.Outcome<?> outcome) {
        if (transaction == null) {
            run(query, authority, outcome);
        } else {
            transaction.closeWith(new Transaction.Closing(query, authority, caller, outcome));
        }
    }

    void outsideTransaction(Runnable action) {
        if (transaction == null) {
            action.run();
        } else {
            transaction.defer(action);
        }
    }

    void onUndo(Runnable action) {
        if (transaction != null) {
            transaction.onUndo(action);
        }
    }

    void afterCommit(Runnable action) {
        if (transaction == null) {
            action.run();
        } else {
            transaction.awaitCommit(action);
        }
    }

    private <T> T underSavepoint(Transaction open, Supplier<T> body) {
        boolean kept = false;
        Transaction.Mark before = open.mark();
        open.enter();
        try {
            T result = body.get();
            open.checkSound();
            kept = true;
            return result;
        } finally {
            if (!kept) {
                open.dropFrom(before);
            }
            if (!kept && lease != null) {
                open.undoBlock(lease);
            }
            open.leave();
        }
    }

    <T> T run(Query query, Authority authority, Lease.Outcome<T> outcome) {
        Transaction open = transaction;
        if (open == null) {
            try {
                return send(
                        new Batch(List.of(), Authority.SYSTEM, caller)
                                .add(query, authority)
                                .standingAlone(),
                        query.kind() == Query.Kind.READ,
                        outcome);
            } catch (SQLException e) {
                throw SqlFailures.translate(e, query, deadline);
            } finally {
                release();
            }
        }
        return runInside(open, batchIn(open).add(query, authority), query, !open.hasBegun(), outcome);
    }

    private Batch batchIn(Transaction open) {
        return new Batch(open.preamble(), open.inForce(), caller);
    }

    private <T> T runInside(Transaction open, Batch batch, Query query, boolean repeatable, Lease.Outcome<T> outcome) {
        open.checkSound();

        try {
            return send(batch, repeatable, statement -> {
                open.sent(batch.inForce());
                return outcome.of(statement);
            });
        } catch (SQLException e) {
            Failure failure = SqlFailures.translate(e, query, deadline);
            open.sent(null);
            open.fail(failure, SqlFailures.isConfinedToStatement(e));
            throw failure;
        }
    }

    /** Statements are {@code repeatable} if a lost connection leaves nothing of them, or of earlier ones, behind. */
    private <T> T send(Batch batch, boolean repeatable, Lease.Outcome<T> outcome) throws SQLException {
        if (database == null) {
            throw new IllegalStateException("This program has no database");
        }
        deadline.check();
        if (lease == null) {
            lease = database.lease(deadline);
            deadline.check();
        }
        try {
            return lease.send(batch.queries(), batch.wanted(), deadline, outcome);
        } catch (SQLException e) {
            if (SqlFailures.isForEarlierSchema(e)) {
                database.renewConnections();
            }
            if (!SqlFailures.isConnectionLost(e)) {
                throw e;
            }
            release();
            // Whatever killed this connection, such as a restart, has most likely killed the others.
            database.renewConnections();
            if (!repeatable || deadline.hasPassed()) {
                throw e;
            }
            return send(batch, false, outcome);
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
