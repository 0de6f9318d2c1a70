package carrier.idempotency;

import static carrier.idempotency.Till.keyed;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.postgres.Sql;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayTest {
    private static final Till TILL = new Till();
    private static final String TEA = "{\"item\":\"thé\"}";
    private static final String REPLAYED = "Idempotent-Replayed";

    private final TestClient client = keyed(TILL.one, "k");

    @BeforeEach
    void clear() throws SQLException {
        TILL.clear();
    }

    @AfterAll
    static void stop() {
        TILL.close();
    }

    @Test
    void anyReplicaGivesTheFirstResponseAgain() throws SQLException {
        TestResponse first = keyed(TILL.one, "a\"b").post("/ring/1", TEA);
        TestResponse again = keyed(TILL.two, "\"a\\\"b\"")
                .with("Origin", "https://till.example")
                .post("/ring/1", TEA);
        again.expect(202);
        assertThat(again.text()).isEqualTo(first.text());
        assertThat(again.headers().allValues("Set-Cookie")).containsExactly("a=1", "b=2");
        assertThat(again.header("X-Empty")).isEmpty();
        assertThat(again.header("Content-Type")).isEqualTo("application/json");
        assertThat(again.headers().allValues("X-Request-Id")).hasSize(1).doesNotContain(first.header("X-Request-Id"));
        assertThat(first.header(REPLAYED)).isNull();
        assertThat(again.header(REPLAYED)).isEqualTo("true");
        assertThat(again.header("Access-Control-Expose-Headers")).contains(REPLAYED);
        assertThat(TILL.count("sales")).isEqualTo(1);
    }

    @Test
    void withNoKeyTheHandlerRunsEachTime() throws SQLException {
        TILL.one.post("/ring/1", TEA).expect(202);
        TILL.one.post("/ring/1", TEA).expect(202);
        assertThat(TILL.count("sales")).isEqualTo(2);
        assertThat(TILL.count("carrier.idempotency_keys")).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            202 | /ring/%31/?gift=true&tags=%61&tags=b | al | { "extra": {"y":[1,2], "x":null}, "item": "\\u0074ea" }
            422 | /ring/2?tags=a&tags=b&gift=true      | al | {"item":"tea","extra":{"x":null,"y":[1,2]}}
            422 | /ring/1?tags=b&tags=a&gift=true      | al | {"item":"tea","extra":{"x":null,"y":[1,2]}}
            422 | /ring/1?tags=a&tags=b                | al | {"item":"tea","extra":{"x":null,"y":[1,2]}}
            422 | /ring/1?tags=a&tags=b&gift=true      | bo | {"item":"tea","extra":{"x":null,"y":[1,2]}}
            422 | /ring/1?tags=a&tags=b&gift=true      | al | {"item":"tea","extra":{"x":null,"y":[2,1]}}
            422 | /ring/1?tags=a&tags=b&gift=true      | al | {"item":"tea","extra":{"x":"null","y":[1,2]}}
            422 | /ring/1?tags=a&tags=b&gift=true      | al | {"item":"tea","extra":{"y":[1,2]}}
            """)
    void onlyTheSameRequestIsReplayed(int status, String path, String clerk, String body) throws SQLException {
        client.with("X-Clerk", "al")
                .post("/ring/1?tags=a&tags=b&gift=true", "{\"item\":\"tea\",\"extra\":{\"x\":null,\"y\":[1,2]}}")
                .expect(202);
        JsonNode answer = client.with("X-Clerk", clerk)
                .with("X-Undeclared", "1")
                .post(path, body)
                .expect(status);
        assertThat(answer.path("code").asText()).isEqualTo(status == 422 ? "idempotency_key_reused" : "");
        assertThat(TILL.count("sales")).isEqualTo(1);
    }

    @Test
    void aKeyBelongsToOneRouteTenantAndUser() throws SQLException {
        List<TestClient> callers = List.of(
                client,
                client.as(TILL.one.tokenOf("al@example.com", null)),
                client.as(TILL.one.tokenOf("al@example.com", "north")),
                client.as(TILL.one.tokenOf("bo@example.com", "north")));
        for (String replayed : new String[] {null, "true"}) {
            for (TestClient caller : callers) {
                assertThat(caller.post("/read_committed", null).header(REPLAYED))
                        .isEqualTo(replayed);
                assertThat(caller.post("/serializable", null).header(REPLAYED)).isEqualTo(replayed);
            }
        }
        assertThat(TILL.count("sales")).isEqualTo(8);
    }

    @Test
    void aFailureKeepsNothingWithOrWithoutAKey() throws SQLException {
        for (TestClient caller : List.of(TILL.one, client)) {
            caller.post("/ring/1", "{\"item\":\"nothing\"}").expectProblem(422, "requirement_failed");
            caller.post("/unsendable", null).expectProblem(500, "value_too_large");
        }
        assertThat(TILL.count("sales") + TILL.count("carrier.idempotency_keys")).isZero();
        client.post("/ring/1", TEA).expect(202);
    }

    @Test
    void aCrudIsReplayedOnlyAfterAuthRoleAndInput() throws SQLException {
        TestClient clerk = client.as(TILL.one.token("clerk"));
        String location = clerk.post("/sales", TEA).header("Location");
        client.post("/sales", TEA).expectProblem(401, "unauthorized");
        client.as(TILL.one.token()).post("/sales", TEA).expectProblem(403, "forbidden");
        clerk.post("/sales", "{}").expectProblem(422, "validation_failed");
        assertThat(clerk.post("/sales", TEA).header("Location")).isEqualTo(location);
        clerk.delete(location).expect(204);
        clerk.delete(location).expect(204);
        assertThat(TILL.count("sales")).isZero();
    }

    static Stream<String> badKeys() {
        return Stream.of("", "\"\"", "\"open", "\"a\"b", "\"a\\\"", "k".repeat(256));
    }

    @ParameterizedTest
    @MethodSource("badKeys")
    void aBadKeyIsNamedWithTheOtherBadValues(String key) throws SQLException {
        TestResponse refusal = keyed(TILL.one, key).post("/ring/1?gift=perhaps", TEA);
        refusal.expectProblem(400, "bad_request");
        assertThat(refusal.badFields()).containsExactly("Idempotency-Key", "gift");
        assertThat(TILL.count("sales")).isZero();
    }

    @Test
    void aRouteCanRequireAKeyAndNothingIsStoredInClear() throws SQLException {
        String key = "k".repeat(255);
        TILL.one.post("/required", null).expectProblem(400, "bad_request");
        String first = keyed(TILL.one, key).post("/required", null).expect(200).asText();
        assertThat(keyed(TILL.one, '"' + key + '"')
                        .post("/required", null)
                        .expect(200)
                        .asText())
                .isEqualTo(first);
        byte[] stored =
                Base64.getDecoder().decode(Sql.value(TILL.url, "select response from carrier.idempotency_keys"));
        assertThat(new String(stored, StandardCharsets.ISO_8859_1)).doesNotContain("secret", "kkkk");
    }

    @Test
    void aKeyIsFreeAfterADayAndExpiredOnesGoInBatches() throws SQLException {
        client.post("/ring/1", TEA).expect(202);
        Sql.execute(TILL.url, """
                insert into carrier.idempotency_keys select gen_random_uuid(), response, expires_at
                from carrier.idempotency_keys, generate_series(1, 600)""");
        TILL.clock.advance(Duration.ofHours(24).toSeconds() - 1);
        client.post("/ring/2", TEA).expectProblem(422, "idempotency_key_reused");
        TILL.clock.advance(1);
        assertThat(client.post("/ring/2", TEA).header(REPLAYED)).isNull();
        assertThat(TILL.count("carrier.idempotency_keys")).isEqualTo(101);
        keyed(TILL.one, "next").post("/ring/2", TEA).expect(202);
        assertThat(TILL.count("carrier.idempotency_keys")).isEqualTo(2);
        assertThat(client.post("/ring/2", TEA).header(REPLAYED)).isEqualTo("true");
    }

    @Test
    void aProgramWithNoModelsGetsADatabaseAndReplaysAcrossANewField() {
        String source = """
                service Ids {}
                route POST "/ids" public idempotent -> UUID { input: { a: Int } handler { return uuid.new() } }""";
        try (TestService service = TestService.start(source)) {
            JsonNode first = keyed(service, "k").post("/ids", "{\"a\":1}").expect(200);
            service.swap(source.replace("a: Int", "b: Int = 2, a: Int"));
            assertThat(keyed(service, "k").post("/ids", "{\"a\":1}").expect(200))
                    .isEqualTo(first);
        }
    }

    @Test
    void openApiShowsTheKeyOnceAndItsProblems() {
        JsonNode paths = TILL.one.get("/openapi.json").expect(200).get("paths");
        for (String path : List.of("/sales", "/serializable", "/required")) {
            JsonNode operation = paths.get(path).get("post");
            assertThat(operation.get("parameters").findValuesAsText("name")).containsExactly("Idempotency-Key");
            assertThat(operation.at("/parameters/0/required").asBoolean()).isEqualTo(path.equals("/required"));
            assertThat(operation.at("/responses/409/description").asText()).contains("idempotency_in_progress");
            assertThat(operation.at("/responses/422/description").asText()).contains("idempotency_key_reused");
            assertThat(operation.findValue("headers").has(REPLAYED)).isTrue();
        }
    }
}
