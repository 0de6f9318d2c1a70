package carrier.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Atlas {}
            route GET "/" public -> String { handler { return "root" } }
            route GET "/towns/{name}" public -> String { handler { return params.name } }
            route GET "/towns/largest" public -> String { handler { return "literal" } }
            route GET "/towns/Köln" public -> String { handler { return "literal Köln" } }
            route DELETE "/towns/{name}" public -> String { handler { return "deleted ${params.name}" } }
            route GET "/towns/{name}/streets/{n}" public -> String {
              params { n: Int }
              handler { return "${params.name} ${params.n}" }
            }
            route GET "/towns/largest/mayor" public -> String { handler { return "mayor" } }
            route POST "/visits" public { handler { return } }
            """);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            GET /                          => root
            GET /towns/largest             => literal
            GET /towns/largest/            => literal
            GET /towns/%6Cargest           => literal
            GET /towns/Largest             => Largest
            GET /towns/K%C3%B6ln           => literal Köln
            GET /towns/Köln                => literal Köln
            DELETE /towns/largest          => deleted largest
            GET /towns/largest/mayor       => mayor
            GET /towns/largest/streets/4   => largest 4
            GET /towns/a%2Fb               => a/b
            GET /towns/a%2fb/streets/1/    => a/b 1
            GET /towns/a+b%20c             => a+b c
            GET /towns/%2541               => %41
            GET /towns/%2525               => %25
            GET /towns/a;b=1               => a;b=1
            GET /towns/largest;x           => largest;x
            GET /towns/a|b[0]              => a|b[0]
            GET /towns/a%5Cb               => a\\b
            GET /towns/..                  => ..
            GET /towns/%2E%2E/streets/2    => .. 2
            GET /towns/東京🗼               => 東京🗼
            GET /towns/%EF%BF%BD           => \uFFFD
            GET /towns/x?                  => x
            GET http://localhost/towns/x   => x
            """)
    void aRequestFindsItsRoute(String request, String answer) throws IOException {
        assertThat(Wire.call(API, request).expect(200).asText()).isEqualTo(answer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/nowhere", "/towns", "/towns//", "//towns/a", "/towns//streets/1", "/x/../towns/a", "//"})
    void pathsAreNotRepaired(String path) throws IOException {
        Wire.call(API, "GET " + path).expectProblem(404, "not_found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/towns/100%", "/towns/%zz", "/towns/%4", "/towns/a%00", "/towns/%u0041", "/../towns/a"})
    void aBrokenPathIsABadRequest(String path) throws IOException {
        assertThat(Wire.call(API, "GET " + path)
                        .expectProblem(400, "bad_request")
                        .toString())
                .contains("as %25");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%FF", "%C3", "%C0%AF", "%ED%A0%80"})
    void aParameterThatIsNotUtf8IsNamed(String escapes) throws IOException {
        TestResponse response = Wire.call(API, "GET /towns/" + escapes + "/streets/first");
        response.expectProblem(400, "bad_request");
        assertThat(response.badFields()).containsExactly("name", "n");
    }

    @Test
    void rawBytesThatAreNotUtf8AreRefused() throws IOException {
        try (Wire wire = new Wire(API)) {
            wire.send("GET /towns/Köln HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(ISO_8859_1));
            wire.receive().expectProblem(400, "bad_request");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            PUT /towns/largest   => GET, HEAD, DELETE, OPTIONS
            TRACE /towns/a       => GET, HEAD, DELETE, OPTIONS
            PROPFIND /visits     => POST, OPTIONS
            GET /visits/         => POST, OPTIONS
            POST /health         => GET, HEAD, OPTIONS
            """)
    void anotherMethodIsToldWhichAreAllowed(String request, String allow) throws IOException {
        TestResponse response = Wire.call(API, request);
        response.expectProblem(405, "method_not_allowed");
        assertThat(response.header("Allow")).isEqualTo(allow);
    }

    @Test
    void headIsGetWithoutTheBody() {
        TestResponse response = API.send("HEAD", "/towns/Bern", null);
        assertThat(response.status()).isEqualTo(200);
        assertThat(response.header("Content-Length")).isEqualTo("6");
        assertThat(response.header("Content-Type")).isEqualTo("application/json");
        assertThat(API.get("/towns/Bern").text()).isEqualTo("\"Bern\"");
    }

    @Test
    void optionsListsTheMethods() {
        TestResponse response = API.send("OPTIONS", "/visits", null);
        assertThat(response.status()).isEqualTo(204);
        assertThat(response.header("Allow")).isEqualTo("POST, OPTIONS");
    }

    @Test
    void anUpgradeIsAnOrdinaryRequest() throws IOException {
        TestResponse response =
                Wire.call(API, "GET /", "Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Version: 13");
        assertThat(response.expect(200).asText()).isEqualTo("root");
    }

    @Test
    void aRefusalThatEndsTheConnectionSaysSo() {
        for (String path : new String[] {"/towns/%00", "/" + "a".repeat(17_000)}) {
            assertThat(API.get(path).header("Connection")).isEqualTo("close");
        }
    }

    @Test
    void whatJettyRefusesIsAProblemToo() throws IOException {
        Wire.call(API, "GET /" + "a".repeat(17_000)).expectProblem(414, "too_large");
        Wire.call(API, "GET /", "Cookie: " + "a".repeat(17_000)).expectProblem(431, "too_large");
        Wire.call(API, "OPTIONS *").expectProblem(404, "not_found");
        Wire.call(API, "DELETE /", "Bad Name: 1").expectProblem(400, "bad_request");
        Wire.call(API, "POST /visits", "Content-Length: -1").expectProblem(400, "bad_request");
        Wire.call(API, "POST /visits", "Expect: miracles").expectProblem(417, "bad_request");
        Wire.call(API, "GET /towns/two words").expectProblem(400, "bad_request");
        Wire.call(API, "GET /", "Cookie: " + "a".repeat(15_000)).expect(200);
    }
}
