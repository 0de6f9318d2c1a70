package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import carrier.http.TestService;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobsTest {
    private static final String PROGRAM = """
            service Shop {}
            auth jwt Auth { issuer: "a" audience: "b" secret: "local-dev-secret" }
            model Trace { id: Int  text: String }
            model Stock { id: UUID  shop: String  cost: Int = 7 @hidden }
            policy Stock { tenant_field: shop  read: roles [clerk]  write: roles [clerk] }
            event Restocked { stock: Stock  by: String @length(min: 1) }
            on Restocked run cost

            job note(payload: { text: String @length(max: 9) }) { Trace.create(payload) }
            job cost(payload: { stock: Stock }) { Trace.create({ text: "cost ${payload.stock.cost}" }) }
            job census() { Trace.create({ text: "${auth.optional_user()?.email ?? "nobody"} sees ${Stock.count({})}" }) }
            job flaky() @attempts(3) { Trace.create({ text: "undone" })  fail("broken", "No luck") }
            job endless() @attempts(1) @timeout(seconds: 1) { sql.one_as("Int", "select 1 from pg_sleep(60)") }
            job bottomless() @attempts(1) { dive(0) }
            action dive(n: Int) { dive(n + 1) }

            route POST "/note" public -> UUID {
              input: { text: String  delay: Int = 0  key: String?  undo: Bool = false }
              handler {
                transaction {
                  let id = jobs.enqueue("note", input, delay_seconds: input.delay, unique_key: input.key)
                  require(!input.undo, "Undone")
                  return id
                }
              }
            }
            route POST "/bad" public {
              handler { transaction { jobs.enqueue("endless", {})  jobs.enqueue("bottomless", {})  jobs.enqueue("note", { text: "fine" }) } }
            }
            route POST "/flaky" public -> UUID { handler { return jobs.enqueue("flaky", {}, unique_key: "one") } }
            route POST "/restock" protect Auth {
              input: { by: String }
              handler {
                transaction {
                  let stock = Stock.create({})
                  audit.record("restock", "Stock", stock.id, stock)
                  emit Restocked { stock: stock, by: input.by }
                }
              }
            }
            route POST "/census" public {
              query { shop: String? }
              handler {
                if query.shop == null { system { jobs.enqueue("census", {}) } } else { system(tenant: query.shop) { jobs.enqueue("census", {}) } }
              }
            }
            route GET "/seen" public -> Int[] {
              handler { return sql.list_as("Int", "select count(id) from carrier.jobs union all select count(*) from carrier.events") }
            }
            """;
    private static final String TRACES = "select text from traces order by text";

    private final Cluster cluster = new Cluster();

    @AfterEach
    void stop() {
        cluster.close();
    }

    @Test
    void eachJobRunsOnceOverReplicasAndOnlyIfItsTransactionCommits() {
        TestService web = cluster.start(PROGRAM, 0);
        cluster.start(PROGRAM, 3);
        cluster.start(PROGRAM, 3);

        assertThat(web.post("/note", Map.of("text", "undone", "undo", true)).status())
                .isEqualTo(422);
        assertThat(web.post("/note", Map.of("text", "far too long")).status()).isEqualTo(422);
        IntStream.range(100, 200).parallel().forEach(n -> web.post("/note", Map.of("text", "" + n)));
        cluster.settle();

        assertThat(cluster.column(TRACES))
                .isEqualTo(IntStream.range(100, 200).mapToObj(n -> "" + n).toList());
    }

    @Test
    void aKeyHoldsForOneTenantWhileItsJobWaits() {
        TestService service = cluster.start(PROGRAM, 2);
        Map<String, Object> later = Map.of("text", "later", "delay", 60, "key", "k".repeat(10_000));

        List<String> ids = IntStream.range(0, 8)
                .parallel()
                .mapToObj(n -> service.post("/note", later).text())
                .distinct()
                .toList();
        String ofAnother = service.as(service.tokenOf("a@b.co", "other"))
                .post("/note", later)
                .text();
        cluster.advance(59);
        cluster.settle();
        List<String> early = cluster.column(TRACES);
        cluster.advance(1);
        cluster.settle();

        assertThat(ids)
                .hasSize(1)
                .doesNotContain(ofAnother, service.post("/note", later).text());
        assertThat(early).isEmpty();
        assertThat(cluster.column(TRACES)).containsExactly("later", "later");
    }

    @Test
    void aFailureIsRetriedAfterLongerPausesAndThenStays() {
        TestService service = cluster.start(PROGRAM, 2);
        String standing = "select state || ' ' || attempts from carrier.jobs";

        String id = service.post("/flaky", null).text();
        cluster.settle();
        assertThat(service.post("/flaky", null).text()).isEqualTo(id);
        for (String expected : List.of("waiting 2", "waiting 2", "failed 3", "failed 3")) {
            cluster.advance(
                    expected.equals("failed 3") || cluster.column(standing).contains("waiting 1") ? 2 : 1);
            cluster.settle();
            assertThat(cluster.column(standing)).containsExactly(expected);
        }

        assertThat(cluster.column("select last_error from carrier.jobs"))
                .singleElement()
                .asString()
                .startsWith("No luck (flaky at src/main.carrier:12:");
        assertThat(cluster.column(TRACES)).isEmpty();
        assertThat(Attempt.pause(1000)).isBetween(Duration.ofMinutes(50), Duration.ofHours(1));
    }

    @Test
    void jobsThatNeverEndCostOnlyThemselves() {
        cluster.start(PROGRAM, 1).post("/bad", null);
        cluster.settle();

        assertThat(cluster.column("select split_part(last_error, ' (', 1) from carrier.jobs order by name"))
                .containsExactly("Calls are nested more than 200 deep", "The job ran out of time", "null");
        assertThat(cluster.column(TRACES)).containsExactly("fine");
    }

    @Test
    void aJobRunsAsWhoeverEnqueuedIt() {
        TestService service = cluster.start(PROGRAM, 2);
        String clerk = service.tokenOf("clerk@a.example", "a", "clerk");
        service.as(clerk).post("/restock", Map.of("by", "x"));
        service.as(service.tokenOf("clerk@b.example", "b", "clerk")).post("/restock", Map.of("by", "x"));

        service.as(clerk).post("/census", null);
        service.post("/census", null);
        service.post("/census?shop=b", null);
        cluster.settle();

        assertThat(cluster.column(TRACES))
                .containsExactly("clerk@a.example sees 1", "cost 7", "cost 7", "nobody sees 0", "nobody sees 1");
        assertThat(service.as(clerk).get("/seen").text()).isEqualTo("[2,1]");
    }

    @Test
    void anEventCommitsWithItsJobsAndKeepsNoHiddenField() {
        TestService service = cluster.start(PROGRAM, 1);
        String clerk = service.tokenOf("clerk@a.example", "a", "clerk");

        assertThat(service.as(clerk).post("/restock", Map.of("by", "")).status())
                .isEqualTo(422);
        assertThat(service.as(clerk).post("/restock", Map.of("by", "Ada")).status())
                .isEqualTo(204);

        cluster.awaitRows(TRACES, "cost 7");
        assertThat(cluster.column("select concat_ws(' ', name, tenant, payload #- '{stock,id}') from carrier.events"))
                .containsExactly("Restocked a {\"by\": \"Ada\", \"stock\": {\"shop\": \"a\"}}");
        assertThat(cluster.column(
                        "select concat_ws(' ', action, entity, tenant, metadata - 'id') from carrier.audit_log"))
                .containsExactly("restock Stock a {\"shop\": \"a\"}");
    }

    @Test
    void aJobWaitsForAProgramThatKnowsItAndNamesTheFieldThatNoLongerFits() {
        TestService web = cluster.start(PROGRAM, 0);
        TestService worker =
                cluster.start(PROGRAM.replace("job note", "job renamed").replace("\"note\"", "\"renamed\""), 1);
        web.post("/note", Map.of("text", "kept"));
        worker.post("/note", Map.of("text", "known"));
        cluster.awaitRows(TRACES, "known");

        worker.swap(PROGRAM.replace("@length(max: 9)", "@length(max: 2)"));
        cluster.awaitRows(
                "select split_part(last_error, ': text', 2) from carrier.jobs where last_error is not null",
                " must have at most 2 characters");
        worker.swap(PROGRAM);
        cluster.advance(2);

        cluster.awaitRows(TRACES, "kept", "known");
    }

    @Test
    void aPayloadWithAVariantThatIsGoneFailsItsAttempt() {
        String program = """
                service Paint {}
                enum Colour { red %s }
                job paint(payload: { colour: Colour }) @attempts(1) { }
                route POST "/paint" public { input: { colour: Colour } handler { jobs.enqueue("paint", input) } }
                """;
        cluster.start(program.formatted("teal"), 0).post("/paint", Map.of("colour", "teal"));
        cluster.start(program.formatted(""), 1);
        cluster.settle();

        assertThat(cluster.column("select last_error from carrier.jobs where state = 'failed'"))
                .singleElement()
                .asString()
                .contains("does not fit", ": colour must");
    }

    @Test
    void aJobThatIsDoneGoesAfterAWeek() {
        cluster.start(PROGRAM, 1).post("/note", Map.of("text", "old"));
        cluster.settle();

        cluster.advance(Duration.ofDays(7).toSeconds() + 1);
        Works.await(cluster.database, "select where not exists (select from carrier.jobs)");

        assertThat(cluster.column(TRACES)).containsExactly("old");
    }
}
