package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import carrier.metrics.Metrics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final String REQUESTS = "http_server_requests_seconds_count";
    private static final String PAGES = """
            service A {}
            route GET "/{slug}" public -> String { handler { return params.slug } }
            """;

    @Test
    void requestsAreCountedByTemplateAndAllStraysAsOne() {
        try (TestService api = TestService.start(PAGES)) {
            api.get("/one");
            api.send("HEAD", "/two", null);
            api.get("/no/such");
            api.get("/nor/this");
            api.send("BREW", "/one", null);

            assertThat(lines(api, REQUESTS))
                    .containsExactlyInAnyOrder(
                            "{method=\"GET\",route=\"/{slug}\",status=\"200\"} 2",
                            "{method=\"other\",route=\"unrouted\",status=\"404\"} 2",
                            "{method=\"other\",route=\"unrouted\",status=\"405\"} 1");
            assertThat(api.get("/metrics").header("Content-Type")).startsWith("text/plain; version=0.0.4");
            assertThat(lines(api, "jvm_memory_used_bytes")).isNotEmpty();
        }
    }

    @Test
    void aBucketHoldsAllThatTookUpToItsBound() {
        try (TestService api = TestService.start(PAGES)) {
            Metrics metrics = api.deployment().facilities().metrics();
            List.of(10, 11, 400_000).forEach(millis -> metrics.jobAttempt("j", "done", Duration.ofMillis(millis)));

            assertThat(lines(api, "carrier_job_attempts_seconds_bucket{name=\"j\",outcome=\"done\",le="))
                    .containsSubsequence("\"0.01\"} 1", "\"0.1\"} 2", "\"300.0\"} 2", "\"+Inf\"} 3");
            assertThat(lines(api, "carrier_job_attempts_seconds_sum"))
                    .singleElement()
                    .asString()
                    .endsWith(" 400.021");
        }
    }

    @Test
    void countsOutliveAReloadUnlessTheirRouteIsGone() {
        try (TestService api = TestService.start(PAGES)) {
            api.get("/one");
            api.get("/health");
            api.swap("service A {}");
            api.get("/health");

            assertThat(lines(api, REQUESTS)).containsExactly("{method=\"GET\",route=\"/health\",status=\"200\"} 2");
        }
    }

    @Test
    void aProgramsOwnRouteReplacesThePage() {
        try (TestService api =
                TestService.start("service A {} route GET \"/metrics\" public -> Int { handler { return 7 } }")) {
            assertThat(api.get("/metrics").text()).isEqualTo("7");
        }
    }

    @Test
    void productionWantsItsToken() {
        try (TestService api =
                TestService.start(PAGES, Map.of("CARRIER_ENV", "production", "METRICS_TOKEN", "s3cret\n"))) {
            api.get("/metrics").expectProblem(401, "unauthorized");
            api.as("s3cre").get("/metrics").expectProblem(401, "unauthorized");
            api.with("Authorization", "Basic s3cret").get("/metrics").expectProblem(401, "unauthorized");
            assertThat(api.as("s3cret").get("/metrics").text()).contains(REQUESTS);
            assertThat(api.log().toString()).doesNotContain("s3cre");
        }
    }

    @Test
    void productionWithABlankTokenServesNobody() {
        try (TestService api = TestService.start(PAGES, Map.of("CARRIER_ENV", "production", "METRICS_TOKEN", " "))) {
            api.as("").get("/metrics").expectProblem(404, "not_found");
        }
    }

    @Test
    void readsOfTheCacheAreCounted() {
        try (TestService api = TestService.start("""
                service A {}
                route GET "/seen" public -> Bool {
                  handler {
                    let seen = cache.exists("k")
                    cache.set("k", 1)
                    return seen
                  }
                }
                """)) {
            List.of("false", "true", "true")
                    .forEach(seen -> assertThat(api.get("/seen").text()).isEqualTo(seen));

            assertThat(lines(api, "carrier_cache_reads_total"))
                    .containsExactly("{result=\"hit\"} 2.0", "{result=\"miss\"} 1.0");
        }
    }

    @Test
    void jobsAndBothPoolsAreShown() {
        try (TestService api = TestService.start("""
                service A {}
                job divide(payload: { by: Int }) -> Void @attempts(1) { logs.info("share", { of: 6 / payload.by }) }
                route POST "/divide/{by}" public -> UUID {
                  params { by: Int }
                  handler { return jobs.enqueue("divide", { by: params.by }) }
                }
                """)) {
            api.post("/divide/0", null).expect(200);
            api.post("/divide/2", null).expect(200);
            Works.await(api.deployment().database(), "select from carrier.jobs having count(finished_at) = 2");
            assertThat(lines(api, "carrier_pool_max_connections"))
                    .containsExactlyInAnyOrder("{pool=\"carrier\"} 10.0", "{pool=\"carrier-jobs\"} 5.0");
            assertThat(lines(api, "carrier_job_lag_seconds")).containsExactly("{name=\"divide\"} 0.0");
            api.deployment().facilities().workers().close();

            assertThat(lines(api, "carrier_job_attempts_seconds_count"))
                    .containsExactlyInAnyOrder(
                            "{name=\"divide\",outcome=\"done\"} 1", "{name=\"divide\",outcome=\"failed\"} 1");

            api.post("/divide/3", null).expect(200);
            Works.column(
                    api.deployment().database(),
                    "update carrier.jobs set run_at = run_at - interval '1 hour' returning name");
            assertThat(lines(api, "carrier_job_lag_seconds{name=\"divide\"} "))
                    .map(Double::valueOf)
                    .singleElement()
                    .matches(lag -> lag >= 3600);
        }
    }

    /** What follows a prefix, on each line of the metrics that has it. */
    static List<String> lines(TestClient api, String prefix) {
        return api.get("/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .toList();
    }
}
