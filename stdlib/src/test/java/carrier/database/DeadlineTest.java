package carrier.database;

import static carrier.database.Works.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.TestDatabase;
import carrier.value.Failure;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    private static final Database DATABASE = Database.open(TestDatabase.create(), 2);
    private static final Query INSERT = Query.of("insert into numbers values (1)");
    private static final Duration SHORT = Duration.ofMillis(400);

    @BeforeAll
    static void makeTable() {
        Works.script(DATABASE, "create table numbers (n bigint)");
    }

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    /** The lock is granted only when no other transaction is left on the table. */
    @AfterEach
    void nothingWasCommittedOrIsStillRunning() {
        Works.script(DATABASE, "begin; lock table numbers; commit");

        assertThat(Works.column(DATABASE, "select n from numbers")).isEmpty();
        assertThat(Works.column(DATABASE, "show statement_timeout")).containsExactly("0");
    }

    @Test
    void aRunningStatementIsStopped() {
        Work work = Works.on(DATABASE, SHORT);

        assertTimeout(() -> work.execute(Query.of("insert into numbers select 1 from pg_sleep(600)")));
    }

    @Test
    void aWaitForALockIsStopped() {
        Work holder = Works.on(DATABASE);
        holder.atomically(() -> {
            holder.execute(Query.script("lock table numbers"));
            Works.script(DATABASE, "select 'the second connection is ready'");
            assertTimeout(() -> Works.on(DATABASE, SHORT).execute(INSERT));
            return true;
        });
    }

    @Test
    void aSavepointDoesNotRescueATransactionThatRanOutOfTime() {
        Work work = Works.on(DATABASE, SHORT);

        assertTimeout(() -> work.atomically(() -> {
            work.execute(INSERT);
            return failureOf(() -> work.attempt(() -> work.execute(Query.of("select pg_sleep(600)"))));
        }));
    }

    @Test
    void aTransactionThatEndsLateIsRolledBack() {
        Work work = Works.on(DATABASE, SHORT);

        assertTimeout(() -> work.atomically(() -> {
            work.execute(INSERT);
            Works.script(DATABASE, "select pg_sleep(0.4)");
            return true;
        }));
    }

    @Test
    void nothingIsSentOnceTheTimeIsUp() {
        Work work = Works.on(DATABASE, Duration.ZERO);

        assertTimeout(work::checkDeadline);
        assertTimeout(() -> work.execute(INSERT));
    }

    private static void assertTimeout(Runnable action) {
        Failure failure = failureOf(action);
        assertThat(failure.status()).isEqualTo(504);
        assertThat(failure.isCatchable()).isFalse();
    }
}
