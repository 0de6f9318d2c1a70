package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.program.Program;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailuresTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Faults {}
            auth jwt Auth { issuer: "faults" audience: "faults" secret: "local-dev-secret" }
            fn share(total: Int, people: Int) -> Int {
              return total / people
            }
            fn descend(n: Int) -> Int { return if n == 0 { 0 } else { %s descend(n - 1) %s } }
            route GET "/share/{n}" public -> Int { params { n: Int } handler { return share(6, params.n) } }
            route GET "/descend/{n}" public -> Int { params { n: Int } handler { return descend(params.n) } }
            route GET "/fail/{code}" public { handler { fail(params.code, "Because") } }
            route GET "/teapot" public { handler { fail("short", "Stout", status: 499, details: { cups: [1, 2] }) } }
            route GET "/nested" public {
              handler {
                var deep: Json = 0
                for i in array.range(0, 5000) { deep = [deep] }
                fail("conflict", "Deep", details: deep)
              }
            }
            route POST "/admin/{id}" protect Auth roles [admin, owner] -> Int {
              params { id: Int }
              input: { password: String @length(min: 30) }
              handler { return params.id }
            }
            """.formatted("math.abs(".repeat(80), ")".repeat(80)));

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            unauthorized      => 401 => Unauthorized          => WWW-Authenticate => Bearer
            too_large         => 413 => Content Too Large     => Retry-After      =>
            validation_failed => 422 => Unprocessable Content => Retry-After      =>
            rate_limited      => 429 => Too Many Requests     => Retry-After      => 1
            unavailable       => 503 => Service Unavailable   => Retry-After      => 1
            our_own           => 400 => Bad Request           => WWW-Authenticate =>
            """)
    void aCodeBringsItsStatusAndHeaders(String code, int status, String title, String header, String value) {
        TestResponse response = API.get("/fail/" + code);
        JsonNode problem = response.expectProblem(status, code);
        assertThat(problem.get("title").asText()).isEqualTo(title);
        assertThat(problem.get("detail").asText()).isEqualTo("Because");
        assertThat(problem.has("details")).isFalse();
        assertThat(response.header(header)).isEqualTo(value);
    }

    @Test
    void detailsAreSent() {
        assertThat(API.get("/teapot").expectProblem(499, "short").get("details"))
                .hasToString("{\"cups\":[1,2]}");
    }

    @Test
    void detailsThatCannotBeSentAreAProblemOfTheirOwn() {
        API.get("/nested").expectProblem(500, "value_too_large");
    }

    @Test
    void theLogHasThePlaceThatTheCallerIsNotTold() {
        TestResponse response = API.get("/share/0");
        assertThat(response.expectProblem(500, "internal").toString()).doesNotContain("share", "zero");
        JsonNode line = API.logOf(response);
        assertThat(line.get("level").asText()).isEqualTo("error");
        assertThat(line.get("message").asText()).isEqualTo("GET /share/0");
        assertThat(line.at("/fields/reason").asText()).contains("zero");
        assertThat(line.at("/fields/stack/0").asText()).startsWith("share at src/main.carrier:4:");
        assertThat(line.at("/fields/stack/1").asText()).contains("src/main.carrier:7:");
    }

    @Test
    void aJavaFaultEndsOnlyItsRequest() {
        AtomicBoolean serving = new AtomicBoolean();
        InstantSource broken = () -> {
            if (serving.get()) {
                throw new IllegalStateException("no battery");
            }
            return Instant.EPOCH;
        };
        Program program =
                TestService.check("service A {} route GET \"/\" public -> Time { handler { return time.now() } }");
        try (TestService api = TestService.start(program, Map.of(), broken.withZone(ZoneOffset.UTC))) {
            serving.set(true);
            TestResponse response = api.get("/");
            assertThat(response.expectProblem(500, "internal").toString()).doesNotContain("battery");
            assertThat(api.logOf(response).at("/fields/reason").asText()).contains("no battery", "FailuresTest.java");
            api.get("/health").expect(200);
        }
    }

    @Test
    void theStackFitsDeepCallsOfDeepExpressions() {
        API.get("/descend/195").expect(200);
        API.get("/descend/205").expectProblem(500, "call_depth_exceeded");
    }

    @Test
    void aCallerWithNoRightLearnsNothingFromValidation() {
        TestResponse anonymous = API.post("/admin/x", "{");
        anonymous.expectProblem(401, "unauthorized");
        assertThat(anonymous.header("WWW-Authenticate")).startsWith("Bearer");
        API.as(API.token("guest")).post("/admin/x", "{").expectProblem(403, "forbidden");
        API.as(API.token("owner")).post("/admin/x", "{").expectProblem(400, "bad_request");
        API.as(API.token("owner")).post("/admin/1", "{}").expectProblem(422, "validation_failed");
    }

    @Test
    void nothingSecretIsLogged() {
        String token = API.token("admin");
        TestResponse invalid = API.as(token).post("/admin/1?key=hunter2", Map.of("password", "hunter2"));
        assertThat(API.logOf(invalid).at("/fields/invalid")).hasToString("[\"password\"]");
        API.as(token).post("/admin/1", "{\"password\": hunter2}").expectProblem(400, "bad_request");
        assertThat(API.log()).noneMatch(line -> line.contains("hunter2") || line.contains(token));
    }
}
