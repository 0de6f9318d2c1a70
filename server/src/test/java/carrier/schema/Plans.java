package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/** The plans of what a request sends, as {@code auto_explain} reports them. */
final class Plans {
    /** What a login must have set, so that its plans come as notices. */
    static final List<String> SETTINGS = List.of(
            "session_preload_libraries = auto_explain",
            "auto_explain.log_min_duration = 0",
            "auto_explain.log_level = notice",
            "auto_explain.log_format = json",
            "auto_explain.log_analyze = on",
            "auto_explain.log_timing = off",
            "auto_explain.log_nested_statements = on");

    private Plans() {}

    /** How many rows of some tables a request looks at, all of them through indexes. It must find some. */
    static long rowsRead(DatabaseProxy proxy, TestClient client, String path, String... tables) {
        List<String> plans = proxy.noticesOf(
                () -> assertThat(client.get(path).expect(200).findValues("id")).isNotEmpty());
        List<JsonNode> scans = plans.stream()
                .map(notice -> TestResponse.parse(notice.substring(notice.indexOf('{')))
                        .get("Plan"))
                .flatMap(Plans::nodes)
                .filter(node ->
                        List.of(tables).contains(node.path("Relation Name").asText()))
                .filter(node -> node.get("Actual Loops").asLong() > 0)
                .toList();
        assertThat(scans)
                .as("%s", plans)
                .isNotEmpty()
                .noneMatch(scan -> scan.get("Node Type").asText().equals("Seq Scan"));
        return scans.stream().mapToLong(Plans::rowsOf).sum();
    }

    private static Stream<JsonNode> nodes(JsonNode plan) {
        return Stream.concat(Stream.of(plan), plan.path("Plans").valueStream().flatMap(Plans::nodes));
    }

    private static long rowsOf(JsonNode scan) {
        return scan.get("Actual Loops").asLong()
                * Stream.of("Actual Rows", "Rows Removed by Filter", "Rows Removed by Index Recheck")
                        .mapToLong(counter -> scan.path(counter).asLong())
                        .sum();
    }
}
