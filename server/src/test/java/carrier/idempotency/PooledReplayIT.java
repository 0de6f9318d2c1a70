package carrier.idempotency;

import static carrier.idempotency.Till.keyed;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.http.Turnstile;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.PgBouncer;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class PooledReplayIT {
    private static final String PATH = "/read_committed";

    @Test
    void replicasBehindPgBouncerRunAKeyOnceAndLeaveNoLock(@TempDir Path folder) throws Exception {
        DatabaseUrl url = TestDatabase.createForPlainOwner();
        try (PgBouncer pooler = new PgBouncer(url, folder);
                TestService one = TestService.startOn(pooler.url(), 2, Till.SOURCE, Clock.systemUTC());
                TestService two = TestService.startOn(pooler.url(), 2, Till.SOURCE, Clock.systemUTC())) {
            CompletableFuture<TestResponse> first;
            try (Turnstile turnstile = new Turnstile(url)) {
                first = Concurrently.start(() -> keyed(one, "k").post(PATH, null));
                turnstile.awaitWaiting(1);
                keyed(two, "k").post(PATH, null).expectProblem(409, "idempotency_in_progress");
            }
            TestResponse original = first.join();
            TestResponse replay = keyed(two, "k").post(PATH, null);

            assertThat(replay.expect(200)).isEqualTo(original.expect(200));
            assertThat(replay.header("Idempotent-Replayed")).isEqualTo("true");
            assertThat(Sql.value(url, "select count(*) from sales")).isEqualTo("1");
            assertThat(
                            Sql.value(
                                    url,
                                    "select count(*) from pg_locks where locktype = 'advisory'"
                                            + " and database = (select oid from pg_database where datname = current_database())"))
                    .isEqualTo("0");
        }
    }
}
