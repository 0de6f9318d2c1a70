package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import carrier.database.DatabaseProxy;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a protocol's requests cost on one connection, before and after the driver prepares their statements. */
class ProtocolCostsTest {
    private static final int RUNS = 14;
    private static final String PROGRAM = """
            service Desk {}
            auth jwt Auth { issuer: "desk" audience: "desk" secret: "a secret of thirty-two characters" }
            protocol Loan at "/loans" protect Auth {
              parties { lender: auth.party("email")  borrower }
              count_of: Int = 0 @readonly
              permission bump() by lender { self.count_of = self.count_of + 1 }
            }
            """;
    private static final String OTHERS = """
            insert into loans (state, version, parties, updated_at)
            select 'active', 1, jsonb_build_object(
              'lender', jsonb_build_object('email', jsonb_build_array(n || '@example.com')),
              'borrower', jsonb_build_object('roles', '["clerk"]'::jsonb, 'tenant_id', jsonb_build_array('t' || n))), now()
            from generate_series(1, 10000) n""";
    private static final Map<String, Object> LOAN = Map.of("parties", Map.of("borrower", Map.of("roles", "clerk")));

    @Test
    void aCallTakesTwoRoundTrips() {
        try (DatabaseProxy proxy = new DatabaseProxy(TestDatabase.create());
                TestService service = TestService.startOn(proxy.url(), 1, PROGRAM, Clock.systemUTC())) {
            // The feed and the workers have connections of their own, off the request's path.
            service.deployment().facilities().feed().close();
            service.deployment().facilities().workers().close();
            TestClient lender = service.as(service.tokenOf("lender@example.com", "north"));
            String bump = "/loans/"
                    + lender.post("/loans", LOAN).expect(201).get("id").asText() + "/bump";

            assertThat(IntStream.range(0, RUNS)
                            .map(run -> proxy.roundTripsOf(
                                    () -> lender.post(bump, null).expect(200))))
                    .containsOnly(2);
        }
    }

    /** The statements are first planned for a table that is all but empty. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "force_generic_plan"})
    void aListReadsOnlyTheCallersInstances(String planCacheMode) throws SQLException {
        DatabaseUrl url = TestDatabase.createForPlainOwner();
        String owner = url.properties().getProperty("user");
        DatabaseUrl admin = TestDatabase.create().withDatabase(owner);
        for (String setting : List.of(
                "plan_cache_mode = " + planCacheMode,
                "parallel_setup_cost = 0",
                "parallel_tuple_cost = 0",
                "min_parallel_table_scan_size = 0",
                "min_parallel_index_scan_size = 0",
                "session_preload_libraries = auto_explain",
                "auto_explain.log_min_duration = 0",
                "auto_explain.log_level = notice",
                "auto_explain.log_format = json",
                "auto_explain.log_analyze = on")) {
            Sql.execute(admin, "alter role " + owner + " set " + setting);
        }
        try (DatabaseProxy proxy = new DatabaseProxy(url);
                TestService service = TestService.startOn(proxy.url(), 1, PROGRAM, Clock.systemUTC())) {
            service.deployment().facilities().feed().close();
            TestClient lender = service.as(service.tokenOf("lender@example.com", "north"));
            TestClient clerk = service.as(service.tokenOf("clerk@example.com", "north", "clerk"));
            IntStream.range(0, 3).forEach(n -> lender.post("/loans", LOAN).expect(201));
            IntStream.range(0, RUNS).forEach(run -> lender.get("/loans").expect(200));
            Sql.execute(admin, OTHERS + "; analyze loans");

            for (int run = 0; run < RUNS; run++) {
                TestClient caller = run % 2 == 0 ? lender : clerk;
                List<String> plans = proxy.noticesOf(
                        () -> assertThat(caller.get("/loans").expect(200).get("items"))
                                .hasSize(3));
                assertThat(plans)
                        .filteredOn(plan -> plan.contains("loans_parties_observers_gin"))
                        .singleElement(STRING)
                        .doesNotContain("Gather", "JIT");
                assertThat(plans.stream().mapToLong(ProtocolCostsTest::rowsRead).sum())
                        .as("%s", plans)
                        .isBetween(3L, 12L);
            }
        }
    }

    private static long rowsRead(String notice) {
        return rowsRead(
                TestResponse.parse(notice.substring(notice.indexOf('{'))).get("Plan"));
    }

    private static long rowsRead(JsonNode node) {
        long own = node.path("Relation Name").asText().equals("loans")
                ? Stream.of("Actual Rows", "Rows Removed by Filter", "Rows Removed by Index Recheck")
                        .mapToLong(counter -> node.path(counter).asLong())
                        .sum()
                : 0;
        return own * node.path("Actual Loops").asLong()
                + node.path("Plans")
                        .valueStream()
                        .mapToLong(ProtocolCostsTest::rowsRead)
                        .sum();
    }
}
