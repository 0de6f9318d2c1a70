package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.database.Database;
import carrier.database.Works;
import carrier.http.TestService;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Replicas of a program on one database, with a clock that the test moves. It starts at 2030-01-01T00:00Z. */
final class Cluster implements AutoCloseable {
    final MovingClock clock = new MovingClock();
    final DatabaseUrl url = TestDatabase.createForPlainOwner();
    final Database database = Database.open(url, 2);
    private final List<TestService> replicas = new ArrayList<>();

    TestService start(String source, int workers) {
        return startThrough(url, source, workers);
    }

    /** Starts a replica that reaches the database by way of a proxy or a pooler. */
    TestService startThrough(DatabaseUrl way, String source, int workers) {
        TestService replica =
                TestService.startOn(way, 4, source, clock, Map.of("JOB_WORKERS", Integer.toString(workers)));
        replicas.add(replica);
        return replica;
    }

    void stop(TestService replica) {
        replicas.remove(replica);
        replica.close();
    }

    /** Moves the clock, and has every replica look at the queue. */
    void advance(long seconds) {
        clock.advance(seconds);
        replicas.forEach(replica -> replica.deployment().facilities().workers().announce());
    }

    List<String> column(String query) {
        return Works.column(database, query);
    }

    /** Waits until a query gives at least so many rows, and then expects exactly these. */
    void awaitRows(String query, String... expected) {
        Works.await(database, "select from (" + query + ") found having count(*) >= " + expected.length);
        assertThat(column(query)).containsExactly(expected);
    }

    /** Waits until no job is running or due. */
    void settle() {
        Works.await(
                database,
                "select where not exists (select from carrier.jobs where state = 'running' or (state = 'waiting' and run_at <= '"
                        + clock.instant() + "'))");
    }

    @Override
    public void close() {
        replicas.forEach(TestService::close);
        database.close();
    }
}
