package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorFormatTest {
    private static final TestService SERVICE = TestService.start("""
            service Shaped { errors: shape  server { timeout_ms: 500 } }
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" scheme: "Token" }
            type Complaint { why: String  seen: Problem   }

            fn shape(problem: Problem) -> { status: Int, body: Complaint } {
              var status = problem.status
              if problem.code == "bad_request" { status = 422 }
              if problem.code == "cheerful" { status = 200 }
              if problem.code == "broken" { status = 1 / (status - status) }
              return { status: status, body: { why: problem.code, seen: problem } }
            }

            route GET "/private" protect Auth { handler { } }
            route GET "/limited" public { rate_limit: 1 per hour  handler { } }
            route GET "/number" public { query { n: Int }  handler { } }
            route GET "/fail/{code}" public { handler { fail(params.code, "As asked", status: 503) } }
            route GET "/inside" public { query { name: String }  handler { response.header(query.name, "x") } }
            route GET "/slow" public { handler { for i in array.range(0, 100000) { for j in array.range(0, 100000) { } } } }
            """);

    @AfterAll
    static void stop() {
        SERVICE.close();
    }

    @Test
    void everyErrorIsShapedAndKeepsItsHeaders() throws IOException {
        SERVICE.get("/limited").expect(204);

        shaped(SERVICE.get("/nowhere"), 404, "not_found");
        shaped(SERVICE.get("/slow"), 504, "timeout");
        shaped(Wire.call(SERVICE, "GET /" + "a".repeat(20_000)), 414, "too_large");
        assertThat(shaped(SERVICE.delete("/private"), 405, "method_not_allowed").header("Allow"))
                .contains("GET");
        assertThat(shaped(SERVICE.get("/private"), 401, "unauthorized").header("WWW-Authenticate"))
                .isEqualTo("Token");
        assertThat(shaped(SERVICE.get("/limited"), 429, "rate_limited").header("Retry-After"))
                .isNotNull();
        assertThat(shaped(SERVICE.get("/fail/away"), 503, "away").header("Retry-After"))
                .isEqualTo("1");
    }

    @Test
    void theShapedStatusIsLoggedAndCounted() {
        TestResponse response = shaped(SERVICE.get("/number"), 422, "bad_request");

        assertThat(response.json().at("/seen/errors/0/field").asText()).isEqualTo("n");
        assertThat(SERVICE.logOf(response).findValue("status").asInt()).isEqualTo(422);
        assertThat(SERVICE.get("/metrics").text().lines())
                .filteredOn(line -> line.contains("/number") && line.contains("status="))
                .isNotEmpty()
                .allMatch(line -> line.contains("status=\"422\""));
    }

    @Test
    void theReasonGoesOnlyToTheLog() {
        TestResponse response = shaped(SERVICE.get("/inside?name=Date"), 500, "internal");

        assertThat(response.text()).doesNotContain("only the server");
        assertThat(SERVICE.logOf(response).toString()).contains("only the server");
    }

    @ParameterizedTest
    @CsvSource({"cheerful, not 200", "broken, zero"})
    void aFaultyFunctionLeavesThePlainProblem(String code, String reason) {
        TestResponse response = SERVICE.get("/fail/" + code);

        response.expectProblem(503, code);
        assertThat(response.headers().allValues("Retry-After")).containsExactly("1");
        assertThat(SERVICE.log())
                .anySatisfy(line ->
                        assertThat(line).contains("`errors` function failed", reason, response.header("X-Request-Id")));
    }

    private static TestResponse shaped(TestResponse response, int status, String why) {
        assertThat(response.expect(status).fieldNames()).toIterable().containsExactly("why", "seen");
        assertThat(response.json().get("why").asText()).isEqualTo(why);
        assertThat(response.header("Content-Type")).isEqualTo("application/json");
        return response;
    }
}
