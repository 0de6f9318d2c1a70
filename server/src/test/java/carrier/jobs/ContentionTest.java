package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.database.Works;
import carrier.http.Concurrently;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.http.Turnstile;
import java.sql.Connection;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What jobs, enqueuers and workers must not do to each other. */
class ContentionTest {
    private static final String PROGRAM = Turnstile.SOURCE + """
            service Mill {}
            model Trace { id: Int  text: String }
            job note(payload: { text: String }) { Trace.create(payload) }
            job other() { Trace.create({ text: "other" }) }
            job held() { transaction(isolation: serializable) { pause()  Trace.create({ text: "held" }) } }
            route POST "/flood" public {
              handler {
                transaction { for text in ["1", "2", "3", "4"] { jobs.enqueue("note", { text: text }) } }
              }
            }
            route POST "/other" public { handler { jobs.enqueue("other", {}) } }
            route POST "/held" public -> UUID { handler { return jobs.enqueue("held", {}, unique_key: "one") } }
            """;
    private static final String TRACES = "select text from traces order by id";

    private final Cluster cluster = new Cluster();

    @AfterEach
    void stop() {
        cluster.close();
    }

    @Test
    void aFloodOfOneNameDoesNotHoldUpAnother() {
        TestService web = cluster.start(PROGRAM, 0);
        web.post("/flood", null);
        cluster.advance(1);
        web.post("/other", null);

        cluster.start(PROGRAM, 1);
        cluster.settle();

        assertThat(cluster.column(TRACES)).hasSize(5).element(1).isEqualTo("other");
    }

    @Test
    void aRowThatCannotBeReadFailsAlone() {
        cluster.start(PROGRAM, 0).post("/flood", null);
        Works.script(cluster.database, """
                update carrier.jobs set caller = '[]' where payload->>'text' = '1';
                update carrier.jobs set payload = '{"text": 2}' where payload->>'text' = '2'""");

        cluster.start(PROGRAM, 4);
        cluster.settle();

        assertThat(cluster.column(TRACES)).containsExactlyInAnyOrder("3", "4");
        assertThat(cluster.column("select last_error from carrier.jobs where state = 'waiting' order by 1"))
                .satisfiesExactly(
                        error -> assertThat(error).contains("\"caller\" cannot be read"),
                        error -> assertThat(error).contains("does not fit", ": text must"));
    }

    @Test
    void serializableJobsCommitWhileTheirKeyIsEnqueuedAgain() throws Exception {
        TestService service = cluster.start(PROGRAM, 3);
        Works.script(cluster.database, "analyze carrier.jobs");
        try (Turnstile turnstile = new Turnstile(cluster.url)) {
            service.post("/held", null);
            turnstile.awaitWaiting(1);
            service.post("/held", null);
            turnstile.awaitWaiting(2);
        }
        cluster.settle();

        assertThat(cluster.column(TRACES)).containsExactly("held", "held");
    }

    @Test
    void anEnqueuerThatMeetsAClaimAddsAJobOfItsOwn() throws Exception {
        TestService web = cluster.start(PROGRAM, 0);
        String first = web.post("/held", null).text();
        try (Connection worker = cluster.url.connect();
                Statement claim = worker.createStatement()) {
            claim.execute("begin; select from carrier.jobs for update;"
                    + " update carrier.jobs set state = 'running', claimed_at = now()");
            CompletableFuture<TestResponse> second = Concurrently.start(() -> web.post("/held", null));
            Works.await(
                    cluster.database,
                    "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'");
            claim.execute("commit");

            assertThat(second.join().text()).isNotEqualTo(first);
        }
        assertThat(cluster.column("select state from carrier.jobs order by 1")).containsExactly("running", "waiting");
    }

    @Test
    void aSupersededAttemptCannotCommitThoughItsNumberComesAgain() throws Exception {
        TestService service = cluster.start(PROGRAM, 2);
        try (Turnstile turnstile = new Turnstile(cluster.url)) {
            service.post("/held", null);
            turnstile.awaitWaiting(1);
            Works.script(
                    cluster.database,
                    "update carrier.jobs set state = 'waiting', claim = null, attempts = 0 where name = 'held'");
            cluster.advance(0);
            turnstile.awaitWaiting(2);
        }
        cluster.settle();

        assertThat(cluster.column(TRACES)).containsExactly("held");
    }

    /** The bound grows with the time that it really took, so a slow machine cannot fail it. */
    @Test
    void anIdleWorkerMakesOneQueryASecond() {
        try (DatabaseProxy proxy = new DatabaseProxy(cluster.url)) {
            TestService service = cluster.startThrough(proxy.url(), PROGRAM, 4);
            service.post("/other", null);
            cluster.settle();
            Works.script(cluster.database, "select pg_sleep(1)");
            long start = System.nanoTime();

            int queries = proxy.roundTripsOf(() -> Works.script(cluster.database, "select pg_sleep(3)"));

            assertThat(queries)
                    .isLessThanOrEqualTo(1 + (int) TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
            cluster.stop(service);
        }
    }
}
