package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.database.Works;
import carrier.http.TestService;
import carrier.http.Turnstile;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a worker costs, and what still holds, while it takes each job with the commit of the one before. */
class HandoverTest {
    private static final String PROGRAM = Turnstile.SOURCE + """
            service Mill {}
            model Trace { id: Int  text: String }
            job note(payload: { text: String }) { Trace.create(payload) }
            job held(payload: { text: String }) { if payload.text == "hold" { pause() }  Trace.create(payload) }
            job strict(payload: { text: String }) { transaction(isolation: serializable) { Trace.create(payload) } }
            route POST "/note" public {
              input: { texts: String[] }
              handler { transaction { for text in input.texts { jobs.enqueue("note", { text: text }) } } }
            }
            route POST "/held" public { input: { text: String } handler { jobs.enqueue("held", input) } }
            """;
    private static final String TRACES = "select text from traces order by id";
    private static final int FLOOD = 200;

    /** The rounds of the dispatcher and of the announcer in a second, at most. */
    private static final int CHORES = 3;

    private final Cluster cluster = new Cluster();

    @AfterEach
    void stop() {
        cluster.close();
    }

    /** The allowance for chores grows with the time that it really took, so a slow machine cannot fail it. */
    @Test
    void aJobThatInsertsARowMakesTwoRoundTrips() {
        enqueue(cluster.start(PROGRAM, 0), numbers(FLOOD));
        Works.script(cluster.database, "update carrier.jobs set run_at = run_at + interval '1 hour'");
        try (DatabaseProxy proxy = new DatabaseProxy(cluster.url)) {
            TestService service = cluster.startThrough(proxy.url(), PROGRAM, 1);
            long start = System.nanoTime();

            int trips = proxy.roundTripsOf(() -> {
                cluster.advance(3600);
                cluster.settle();
            });

            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            assertThat((long) trips).isBetween(2L * FLOOD, 2L * FLOOD + 20 + CHORES * seconds);
            cluster.stop(service);
        }
        // Each job was marked done by the transaction that wrote its row.
        assertThat(cluster.column("""
                        select count(*) from carrier.jobs job join traces on text = payload->>'text'
                        where job.xmin = traces.xmin""")).containsExactly("" + FLOOD);
        assertThat(cluster.column("select distinct attempts from carrier.jobs")).containsExactly("1");
    }

    @Test
    void aJobThatCommitsBehindTheBookmarkStartsNext() throws Exception {
        TestService web = cluster.start(PROGRAM, 0);
        for (String text : List.of("first", "hold", "younger", "youngest")) {
            web.post("/held", Map.of("text", text));
            cluster.advance(1);
        }
        try (Turnstile turnstile = new Turnstile(cluster.url)) {
            cluster.start(PROGRAM, 1);
            turnstile.awaitWaiting(1);
            Works.script(cluster.database, """
                    insert into carrier.jobs (id, name, payload, caller, run_at)
                    select gen_random_uuid(), name, '{"text": "late"}', caller, run_at - interval '1 hour'
                    from carrier.jobs limit 1""");
            cluster.advance(0);
        }
        cluster.settle();

        assertThat(cluster.column(TRACES)).containsExactly("first", "hold", "late", "younger", "youngest");
    }

    @Test
    void noJobWaitsBehindASlowOneWhileAWorkerIsFree() throws Exception {
        TestService web = cluster.start(PROGRAM, 0);
        for (String text : List.of("1", "2", "3", "hold", "4", "5", "6")) {
            web.post("/held", Map.of("text", text));
            cluster.advance(1);
        }
        try (Turnstile turnstile = new Turnstile(cluster.url)) {
            cluster.start(PROGRAM, 2);
            turnstile.awaitWaiting(1);

            cluster.awaitRows("select text from traces order by text", "1", "2", "3", "4", "5", "6");
        }
    }

    @Test
    void aLargeOrUnreadableRowThatIsHandedOverCostsOnlyItself() {
        String large =
                Stream.generate(() -> UUID.randomUUID().toString()).limit(500).collect(Collectors.joining());
        enqueue(cluster.start(PROGRAM, 0), List.of("1", large, "2", "3"));
        Works.script(cluster.database, """
                update carrier.jobs set run_at = run_at - interval '1 hour' where payload->>'text' = '1';
                update carrier.jobs set caller = '[]', run_at = run_at - interval '1 minute' where payload->>'text' = '2';
                update carrier.jobs set run_at = run_at - interval '1 second' where payload->>'text' = '3'""");

        cluster.start(PROGRAM, 1);
        cluster.settle();

        assertThat(cluster.column(TRACES)).containsExactly("1", "3", large);
        assertThat(cluster.column("select last_error from carrier.jobs where last_error is not null"))
                .singleElement()
                .asString()
                .contains("\"caller\" cannot be read");
    }

    /** PostgreSQL tracks reads by the page of an index, so two jobs that share nothing still collide at times. */
    @Test
    void aFloodOfSerializableJobsSeldomNeedsASecondAttempt() {
        enqueue(cluster.start(PROGRAM, 0), numbers(60));
        Works.script(cluster.database, "update carrier.jobs set name = 'strict'");

        cluster.start(PROGRAM, 4);
        cluster.settle();
        assertThat(cluster.column("select last_error from carrier.jobs where state <> 'done'"))
                .hasSizeLessThan(10);

        for (int round = 0; round < 5; round++) {
            cluster.advance(60);
            cluster.settle();
        }
        assertThat(cluster.column(TRACES)).containsExactlyInAnyOrderElementsOf(numbers(60));
    }

    private static void enqueue(TestService web, List<String> texts) {
        web.post("/note", Map.of("texts", texts)).expect(204);
    }

    private static List<String> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }
}
