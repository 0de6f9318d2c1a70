package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponsesTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Shapes {}
            route GET "/status/{code}" public -> String {
              params { code: Int }
              handler { response.status(params.code)  return "body" }
            }
            route POST "/header" public -> Int {
              input: { name: String  value: String }
              handler { response.header(input.name, input.value)  return 1 }
            }
            route GET "/twice" public -> Int {
              handler {
                for value in ["a=1", "b=2"] {
                  response.header("X-Last", value)
                  response.header("Set-Cookie", value)
                }
                return 1
              }
            }
            route GET "/regret" public -> Int {
              handler { response.header("Cache-Control", "max-age=60")  fail("conflict", "No") }
            }
            route POST "/quiet" public { handler { return } }
            route POST "/queued" public { status: 202  handler { return } }
            route GET "/none" public -> String? { handler { return null } }
            """);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            GET /status/201 => 201 => "body" => application/json
            GET /status/204 => 204 => ''     =>
            GET /status/304 => 304 => ''     =>
            POST /quiet     => 204 => ''     =>
            POST /queued    => 202 => ''     =>
            GET /none       => 200 => null   => application/json
            """)
    void aResponseHasABodyOnlyWhereItMay(String request, int status, String body, String type) throws IOException {
        try (Wire wire = new Wire(API)) {
            TestResponse response = wire.head(request).receive();
            assertThat(response.status()).isEqualTo(status);
            assertThat(response.text()).isEqualTo(body);
            assertThat(response.header("Content-Type")).isEqualTo(type);
            assertThat(response.header("X-Request-Id")).isNotBlank();
            wire.head("GET /health").receive().expect(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "600", "-200", "4294967496"})
    void aStatusThatCannotBeSentIsAnError(String code) {
        API.get("/status/" + code).expectProblem(500, "internal");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            Cache-Control => private, max-age=5        => private, max-age=5
            Location      => /städte/東京?a=%20         => /st%C3%A4dte/%E6%9D%B1%E4%BA%AC?a=%20
            X-Name        => čĊč                       => %C4%8D%C4%8A%C4%8D
            content-type  => application/vnd.api+json  => application/vnd.api+json
            """)
    void aHeaderIsSent(String name, String value, String sent) {
        TestResponse response = API.post("/header", Map.of("name", name, "value", value));
        assertThat(response.headers().allValues(name)).containsExactly(sent);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\r\nX-Other: 1", "a\nb", "a\rb", "a\u007Fb", "a\u0085b", "\u001B[0m"})
    void aControlCharacterInAValueIsAnError(String value) {
        TestResponse response = API.post("/header", Map.of("name", "X-Name", "value", value));
        response.expectProblem(500, "internal");
        assertThat(response.header("X-Name")).isNull();
        assertThat(API.logOf(response).toString()).contains("line break");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "Two Words", "A:", "Größe", "A\n", "content-LENGTH", "Transfer-Encoding", "X-Request-Id"})
    void aNameThatIsMalformedOrTheServersIsAnError(String name) {
        API.post("/header", Map.of("name", name, "value", "0")).expectProblem(500, "internal");
    }

    @Test
    void headersHaveALimit() {
        String large = "x".repeat(16_000);
        assertThat(API.post("/header", Map.of("name", "A", "value", large)).header("A"))
                .isEqualTo(large);
        API.post("/header", Map.of("name", "A", "value", large + "x".repeat(400)))
                .expectProblem(500, "internal");
    }

    @Test
    void onlyCookiesAreRepeated() {
        TestResponse response = API.get("/twice");
        assertThat(response.headers().allValues("X-Last")).containsExactly("b=2");
        assertThat(response.headers().allValues("Set-Cookie")).containsExactly("a=1", "b=2");
    }

    @Test
    void aProblemHasNoneOfTheHandlersHeaders() {
        assertThat(API.get("/regret").header("Cache-Control")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            response.status(99)                    => between 200 and 599
            response.header("Content-Length", "1") => only the server sets
            response.header("A B", "1")            => letters, digits and dashes
            response.header("A", "1\\n2")          => line break
            """)
    void aBadLiteralIsFoundByTheCheck(String call, String message) {
        assertThatThrownBy(() -> TestService.check("service A {} route GET \"/\" public { handler { " + call + " } }"))
                .hasMessageContaining(message);
    }
}
