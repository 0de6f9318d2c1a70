package carrier.database;

import carrier.eval.Isolation;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The state of an open transaction. The server hears of it and of its savepoints only with the next statement, so a
 * block that runs no SQL costs nothing. A savepoint is named after its depth, which keeps the texts few and prepared.
 */
final class Transaction {
    /** A statement that travels with the commit, and the authority and the caller that it was given with. Only the last is read. */
    record Closing(Query query, Authority authority, Identity caller, Lease.Outcome<?> outcome) {}

    /** How much waits for the commit at some point. */
    record Mark(int actions, int statements, int undos) {}

    private final @Nullable String label;
    private Isolation isolation;
    private boolean begun;

    /** The number of nested blocks that are running. */
    private int depth;

    /** How many of those blocks, from the outermost, have their savepoint on the server. */
    private int saved;

    /** Whether the server still has the savepoint of a block that has ended, at depth {@code saved + 1}. */
    private boolean releaseDue;

    private @Nullable Authority inForce = Authority.SYSTEM;
    private final List<Runnable> deferred = new ArrayList<>(0);
    private final List<Runnable> awaitingCommit = new ArrayList<>(0);
    private final List<Closing> closing = new ArrayList<>(0);
    private final List<Runnable> undos = new ArrayList<>(0);
    private @Nullable Failure failure;
    private boolean beyondRepair;
    private boolean callerChanged;

    Transaction(Isolation isolation, @Nullable String label) {
        this.label = label;
        this.isolation = isolation;
    }

    boolean hasBegun() {
        return begun;
    }

    /** The level can be raised until the first statement. */
    void askFor(Isolation level) {
        if (level.compareTo(isolation) > 0) {
            isolation = level;
        }
    }

    /** What must go before the next statement. */
    List<Query> preamble() {
        List<Query> queries = new ArrayList<>();
        if (!begun) {
            String level = isolation.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            queries.add(Query.of("begin isolation level " + level));
            if (label != null) {
                queries.add(Query.of("select set_config('application_name', ?, true)", Bind.text(label)));
            }
        }
        if (releaseDue) {
            queries.add(Query.of("release savepoint s" + (saved + 1)));
        }
        for (int level = saved + 1; level <= depth; level++) {
            queries.add(Query.of("savepoint s" + level));
        }
        if (callerChanged && inForce == null) {
            queries.add(Authority.FORGET_CALLER);
        }
        return queries;
    }

    /** The server's settings name an earlier caller, and do so again after each rollback to an earlier savepoint. */
    void changeCaller() {
        if (begun) {
            callerChanged = true;
            inForce = null;
        }
    }

    /** The authority that holds on the server, if that is known. */
    @Nullable
    Authority inForce() {
        return inForce;
    }

    /** Notes that the preamble went out, with statements that leave this authority in force. */
    void sent(@Nullable Authority left) {
        inForce = left;
        begun = true;
        releaseDue = false;
        saved = depth;
    }

    void defer(Runnable action) {
        deferred.add(action);
    }

    void awaitCommit(Runnable action) {
        awaitingCommit.add(action);
    }

    void closeWith(Closing statement) {
        closing.add(statement);
    }

    List<Closing> closing() {
        return closing;
    }

    void onUndo(Runnable action) {
        undos.add(action);
    }

    Mark mark() {
        return new Mark(awaitingCommit.size(), closing.size(), undos.size());
    }

    /** Drops what a block that was undone left for the commit, given the mark before it. */
    void dropFrom(Mark mark) {
        awaitingCommit.subList(mark.actions(), awaitingCommit.size()).clear();
        closing.subList(mark.statements(), closing.size()).clear();
        while (undos.size() > mark.undos()) {
            undos.remove(undos.size() - 1).run();
        }
    }

    void committed() {
        deferred.addAll(awaitingCommit);
    }

    /** The transaction's outcome stands by now, so a failure here must not be taken for it. */
    void runDeferred() {
        for (Runnable action : deferred) {
            try {
                action.run();
            } catch (Failure lost) {
                LoggerFactory.getLogger(Transaction.class)
                        .warn("A write that follows a transaction failed: {}", lost.reasonOrMessage());
            }
        }
    }

    void enter() {
        depth++;
    }

    void leave() {
        if (saved == depth) {
            saved--;
            releaseDue = true;
        }
        depth--;
    }

    /** Undoes the innermost block, if it ran any SQL. That also mends a failure in it. */
    void undoBlock(Lease lease) {
        if (saved < depth || beyondRepair) {
            return;
        }
        // The rollback also takes back every switch of role since the savepoint.
        inForce = null;
        if (lease.undo(List.of(Query.of("rollback to savepoint s" + depth)))) {
            failure = null;
        } else {
            fail(SqlFailures.rollbackFailed(), false);
        }
    }

    void fail(Failure cause, boolean repairable) {
        failure = cause;
        beyondRepair = !repairable;
    }

    /** PostgreSQL answers the commit of a failed transaction with a quiet rollback, so the failure is remembered here. */
    void checkSound() {
        if (failure != null) {
            throw failure;
        }
    }
}
