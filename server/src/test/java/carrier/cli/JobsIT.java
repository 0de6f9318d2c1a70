package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.Turnstile;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.EmbeddedPostgres;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import carrier.project.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Workers as processes that die, freeze and lose their database. */
@Timeout(300)
class JobsIT {
    private static final String PROGRAM = Turnstile.SOURCE + """
            service Mill {}
            model Tally { id: UUID  runs: Int = 0 }
            job count(payload: { id: UUID }) {
              Tally.patch(payload.id, { runs: Tally.get(payload.id).runs + 1 })
              pause()
            }
            job picky() @attempts(1) { require(Tally.count({}) > 0, "Nothing to count") }
            route POST "/count" public { handler { jobs.enqueue("count", { id: Tally.create({}).id }) } }
            route POST "/picky" public -> UUID { handler { return jobs.enqueue("picky", {}) } }
            """;
    private static final String ALL_DONE = "select bool_and(state = 'done') from carrier.jobs";
    private static final String RUNS = "select string_agg(runs::text, ' ') from tallies";

    @TempDir
    private Path scratch;

    private final List<Jar> started = new ArrayList<>();
    private DatabaseUrl url = TestDatabase.createForPlainOwner();

    @BeforeEach
    void writeProgram() {
        new Folder(scratch).write("src/main.carrier", PROGRAM);
    }

    @AfterEach
    void killAll() {
        started.forEach(Jar::kill);
    }

    /** One test, so that the three wait out the same 15 seconds. */
    @Test
    void theDeadAndTheFrozenLoseTheirJobsAndTheSlowKeepsIts() throws Exception {
        Jar killed = serve(1);
        Jar frozen = serve(1);
        TestClient slow = new TestClient(serve(1).port());
        killed.port();
        frozen.port();
        try (Turnstile turnstile = new Turnstile(url)) {
            for (int job = 0; job < 3; job++) {
                slow.post("/count", null).expect(204);
            }
            turnstile.awaitWaiting(3);
            killed.kill();
            frozen.signal("STOP");
            serve(3);

            // A second attempt reaches the turnstile only once it has the row that the first had locked.
            await("""
                    select count(*) = 2 from carrier.jobs join pg_stat_activity on application_name = 'carrier job ' || claim
                    where attempts = 2 and wait_event = 'relation'""");
            await("select min(claimed_at) < now() - interval '18 seconds' from carrier.jobs");
        }
        await(ALL_DONE);
        frozen.signal("CONT");
        frozen.terminate();

        assertThat(frozen.exitCode()).isZero();
        assertThat(frozen.out()).contains("Job failed");
        assertThat(Sql.value(url, RUNS)).isEqualTo("1 1 1");
        assertThat(Sql.value(url, "select string_agg(state || attempts, ' ' order by attempts) from carrier.jobs"))
                .isEqualTo("done1 done2 done2");
    }

    @Test
    void jobsOutliveARestartOfTheDatabase() throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.scratch()) {
            url = postgres.url();
            Jar other = serve(1);
            TestClient client = new TestClient(serve(1).port());
            other.port();
            try (Turnstile turnstile = new Turnstile(url)) {
                for (int job = 0; job < 4; job++) {
                    client.post("/count", null).expect(204);
                }
                turnstile.awaitWaiting(2);
                String pid = Sql.value(url, "select split_part(pg_read_file('postmaster.pid'), e'\\n', 1)");
                String since = Sql.value(url, "select pg_postmaster_start_time()");

                // The embedded server is started again by whoever uses it.
                Jar.signal(Long.parseLong(pid), "QUIT");
                await("select pg_postmaster_start_time() > '" + since + "'");
            }
            await(ALL_DONE);

            assertThat(Sql.value(url, RUNS)).isEqualTo("1 1 1 1");
        }
    }

    @Test
    void aStopLetsTheRunningJobFinishAndTakesNoOther() throws Exception {
        Jar server = serve(1);
        TestClient client = new TestClient(server.port());
        try (Turnstile turnstile = new Turnstile(url)) {
            client.post("/count", null).expect(204);
            client.post("/count", null).expect(204);
            turnstile.awaitWaiting(1);
            server.terminate();
            while (answers(client)) {
                Thread.sleep(20);
            }
        }

        assertThat(server.exitCode()).isZero();
        assertThat(Sql.value(url, "select string_agg(state || attempts, ' ' order by state) from carrier.jobs"))
                .isEqualTo("done1 waiting0");
    }

    @Test
    void anOperatorListsAFailedJobAndRetriesIt() throws Exception {
        TestClient client = new TestClient(serve(1).port());
        String id = client.post("/picky", null).text().replace("\"", "");
        await("select state = 'failed' from carrier.jobs");
        client.post("/count", null).expect(204);

        Jar list = run("carrier jobs list --state failed");
        assertThat(list.exitCode()).isZero();
        assertThat(list.out())
                .startsWith(id)
                .contains("picky: Nothing to count")
                .hasLineCount(1);
        assertThat(run("carrier jobs retry " + id).exitCode()).isZero();
        await(ALL_DONE);

        Jar again = run("carrier jobs retry " + id);
        assertThat(again.exitCode()).isOne();
        assertThat(again.err()).contains("is done; only one that has failed");
    }

    private static boolean answers(TestClient client) {
        return Concurrently.start(() -> client.get("/ready").status() == 200)
                .exceptionally(gone -> false)
                .join();
    }

    private Jar serve(int workers) throws IOException {
        return run("export JOB_WORKERS=" + workers + "; carrier run --port 0");
    }

    private Jar run(String line) throws IOException {
        Jar jar = new Jar(scratch, "export DATABASE_URL='" + TestDatabase.environmentUrl(url) + "'; " + line);
        started.add(jar);
        return jar;
    }

    /** Waits until a query is true, also through a restart of the database. */
    private void await(String query) throws InterruptedException, SQLException {
        while (true) {
            try {
                if ("t".equals(Sql.value(url, query))) {
                    return;
                }
            } catch (SQLException e) {
                if (!e.getSQLState().matches("(08|57P).*")) {
                    throw e;
                }
            }
            Thread.sleep(100);
        }
    }
}
