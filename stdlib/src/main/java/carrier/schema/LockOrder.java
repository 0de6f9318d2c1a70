package carrier.schema;

import carrier.database.Bind;
import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.threads.Daemons;
import carrier.value.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Learns in which order a change can get its tables. One that holds a table which busy requests reach last never gets the
 * table that they reach first, so each try begins with what the one before it waited for in vain.
 *
 * <p>PostgreSQL's error does not name that table, so a second connection watches. With a pool of one, nothing is learnt.
 */
final class LockOrder implements AutoCloseable {
    private static final long WATCH_MILLIS = 40;
    private static final Duration WATCH_TIME = Duration.ofSeconds(5);

    /** It spells the mode as {@code LOCK} does. */
    private static final String AWAITED = """
            with locks as (select * from pg_locks)
            select awaited.relation::bigint, regexp_replace(left(awaited.mode, -4), '(.)([A-Z])', '\\1 \\2', 'g')
            from locks change
              join locks awaited on awaited.pid = change.pid and not awaited.granted
              join pg_class on pg_class.oid = awaited.relation
            where change.locktype = 'advisory' and change.granted and change.database = awaited.database
              and change.database = (select oid from pg_database where datname = current_database())
              and (change.classid::bigint << 32 | change.objid::bigint) = ?
              and relkind in ('r', 'p') and pg_has_role(relowner, 'usage')""";

    private static final String NAME = "select oid::regclass::text from pg_class where oid = ?::oid";

    private record Lock(long table, String mode) {}

    private final Database database;
    private final long key;
    private final List<Lock> first = new ArrayList<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Lock lastAwaited;
    private boolean watching;

    /** {@code key} is that of the advisory lock which the change holds. */
    LockOrder(Database database, long key) {
        this.database = database;
        this.key = key;
    }

    /** Takes the locks that earlier tries did not get, unless another replica has dropped their tables since. */
    void takeFirst(Work work) {
        for (Lock lock : first) {
            String table = work.first(Query.read(NAME, Bind.integer(lock.table)), row -> row.text(0));
            if (table != null) {
                work.execute(Query.script("lock table only " + table + " in " + lock.mode + " mode"));
            }
        }
    }

    /** Says that a try has given way. The first is not watched, since most changes need no other. */
    void gaveWay() {
        Lock missed = lastAwaited;
        if (missed != null) {
            first.remove(missed);
            first.add(0, missed);
        }
        if (!watching) {
            watching = true;
            Daemons.of("carrier-schema-locks", this::watch).start();
        }
    }

    private void watch() {
        try {
            do {
                look();
            } while (!closed.await(WATCH_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void look() {
        try (Work work = Work.ofSystem(database, Services.EMPTY, "schema", WATCH_TIME)) {
            Lock awaited =
                    work.first(Query.read(AWAITED, Bind.integer(key)), row -> new Lock(row.integer(0), row.text(1)));
            if (awaited != null) {
                lastAwaited = awaited;
            }
        } catch (Failure noConnection) {
            // The change goes on in the order that it has.
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
