package carrier.schema;

import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.eval.Isolation;
import carrier.value.Failure;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Runs a change of the schema in one transaction, under a lock that all replicas share. Requests queue behind a change
 * that waits for a table, so it waits briefly, lets them through, and tries again.
 */
final class SchemaLock {
    /** "carrier" in ASCII. */
    private static final long KEY = 0x63617272696572L;

    /**
     * The first waits end before PostgreSQL looks for a deadlock, after a second, so the change gives way and no request
     * is failed. The last outlast that second, which is when an autovacuum gives way.
     */
    private static final List<Integer> WAITS_MILLIS = List.of(300, 300, 300, 300, 300, 300, 1_500, 1_500);

    private static final Set<String> LOCK_STATES = Set.of("55P03", "40P01");

    private SchemaLock() {}

    static <T> T holding(Database database, Work work, Supplier<T> change) {
        try (LockOrder order = new LockOrder(database, KEY)) {
            return holding(work, order, change);
        }
    }

    private static <T> T holding(Work work, LockOrder order, Supplier<T> change) {
        for (int wait : WAITS_MILLIS) {
            try {
                return work.transaction(Isolation.READ_COMMITTED, () -> {
                    work.execute(Query.script("set local statement_timeout = 0; set local lock_timeout = 0;"
                            + " select pg_advisory_xact_lock(" + KEY + "); set local lock_timeout = " + wait));
                    order.takeFirst(work);
                    return change.get();
                });
            } catch (Failure failure) {
                if (!isLockFailure(failure)) {
                    throw failure;
                }
                order.gaveWay();
                work.execute(Query.script("select pg_sleep(0.1)"));
            }
        }
        throw new Refusal(
                "The schema cannot be changed, because a long transaction is using one of its tables. Let it end"
                        + " (`select * from pg_stat_activity where xact_start is not null` shows it), and try again.");
    }

    static boolean isLockFailure(Failure failure) {
        return failure.getCause() instanceof SQLException error
                && LOCK_STATES.contains(String.valueOf(error.getSQLState()));
    }
}
