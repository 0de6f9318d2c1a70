package carrier.database;

import static carrier.database.Works.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import carrier.value.Failure;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DatabaseTest {
    private static final DatabaseUrl URL = TestDatabase.create();
    private static final Query READ = Query.read("select 1");

    private final DatabaseProxy proxy = new DatabaseProxy(URL);
    private final Database database = Database.open(proxy.url(), 1);

    @AfterEach
    void close() {
        database.close();
        proxy.close();
    }

    @Test
    void aDatabaseThatCannotBeUsedIsRefused() {
        Works.script(database, "create database latin encoding 'LATIN1' locale 'C' template template0");

        assertThatThrownBy(() -> Database.open(URL.withDatabase("latin"), 1))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("LATIN1", "create database");
        assertThatThrownBy(() -> Database.open(URL.withDatabase("absent"), 1))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("has no database \"absent\"");
        assertThatThrownBy(() -> Connector.checkServer(14, "UTF8"))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("PostgreSQL 14", "15 or later");
    }

    @Test
    void whileTheDatabaseIsAwayRequestsAreUnavailableAndThenItRecovers() {
        assertThat(database.isReachable()).isTrue();
        proxy.goAway();

        assertUnavailable(() -> Works.on(database).execute(READ), "The database is not available");
        assertThat(database.isReachable()).isFalse();

        proxy.comeBack();
        Deadline patience = Deadline.after(Duration.ofMinutes(1));
        while (!database.isReachable()) {
            patience.check();
        }
        assertThat(Works.on(database).execute(READ)).isEqualTo(1);
    }

    @Test
    void aReadOrANewTransactionGetsPastAStaleConnection() {
        Work work = Works.on(database);
        work.execute(READ);

        proxy.sever();
        assertThat(work.execute(READ)).isEqualTo(1);
        proxy.sever();
        assertThat(work.atomically(() -> work.execute(Query.of("select 1")))).isEqualTo(1);
    }

    @Test
    void aWriteWhoseConnectionBreaksIsNotSentTwice() {
        Works.script(database, "create sequence sent");
        Query write = Query.of("select nextval('sent'), pg_terminate_backend(pg_backend_pid())");

        assertUnavailable(() -> Works.on(database).execute(write), "The database is not available");
        assertThat(Works.column(database, "select last_value from sent")).containsExactly("1");
    }

    @Test
    void aTransactionThatLostItsConnectionDoesNotGoOnWithAnother() {
        Works.script(database, "create table halves (n int)");
        Work work = Works.on(database);
        Query insert = Query.of("insert into halves values (1)");

        assertUnavailable(
                () -> work.atomically(() -> {
                    work.execute(insert);
                    proxy.sever();
                    failureOf(() -> work.attempt(() -> work.execute(insert)));
                    return work.execute(insert);
                }),
                "The database is not available");
        assertThat(Works.column(database, "select n from halves")).isEmpty();
    }

    @Test
    void aSilentDatabaseDoesNotHoldARequest() {
        proxy.fallSilent();

        assertThat(failureOf(() -> Works.on(database, Duration.ofMillis(300)).execute(READ))
                        .status())
                .isEqualTo(503);
    }

    @Test
    void anExhaustedPoolIsBusyButStillReady() {
        Work holder = Works.on(database);
        holder.atomically(() -> {
            holder.execute(READ);
            assertUnavailable(() -> Works.on(database, Duration.ofMillis(200)).execute(READ), "The server is too busy");
            assertThat(database.isReachable()).isTrue();
            return true;
        });

        assertThat(Works.on(database).execute(READ)).isEqualTo(1);
    }

    @Test
    void sqlRunsInUtc() {
        assertThat(Works.column(database, "show timezone")).containsExactly("UTC");
    }

    private static void assertUnavailable(Runnable action, String message) {
        Failure failure = failureOf(action);
        assertThat(failure.code()).isEqualTo("unavailable");
        assertThat(failure.message()).isEqualTo(message);
        assertThat(failure.retryAfterSeconds()).isPositive();
    }
}
