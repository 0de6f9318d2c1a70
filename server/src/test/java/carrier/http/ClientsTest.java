package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls from a served program to a real server on loopback. */
class ClientsTest {
    private static final String PROGRAM = """
            service Calls {}
            client Post { base_url: env("URL")  header "x-key": "s3cret-key\\n"  retries: 2  timeout_ms: 20000 }
            client Hasty { base_url: env("URL")  timeout_ms: 300 }
            client Patient { base_url: env("URL")  timeout_ms: 120000 }
            type Parcel { grams: Int }

            route GET "/parcel" public -> Parcel {
              query { id: String = ""  note: String? }
              handler { return Post.get("/parcels/${query.id}", query: { note: query.note, tag: ["a b", "c"] }) }
            }
            route GET "/hasty/{id}" public -> Parcel { handler { return Hasty.get("/parcels/${params.id}") } }
            route GET "/patient/{id}" public -> Parcel { handler { return Patient.get("/parcels/${params.id}") } }
            route GET "/caught/{id}" public -> Int? {
              handler { try { Post.post("/parcels/${params.id}") } catch error { return error.upstream_status } return null }
            }
            route GET "/form" public -> Void {
              query { key: String }
              handler {
                let labels: Map<Int> = map.set({}, query.key, 1)
                Post.post("/parcels/typed", form: { note: "a&b é", none: null, items: [{ price: 1.5, tags: [true] }], labels: labels })
              }
            }
            route GET "/text" public -> Void {
              handler {
                Post.post("/parcels/typed", text: "é=1")
                Post.put("/parcels/typed", text: "<a/>", headers: { "content-type": "application/xml" })
              }
            }
            route GET "/raw" public -> String {
              query { method: String  id: String }
              handler {
                let answer = Post.send(query.method, "/parcels/${query.id}")
                return "${answer.status} ${answer.headers["retry-after"] ?? ""} ${answer.text}"
              }
            }
            route GET "/literal" public -> Parcel { handler { return Post.get("/parcels/${"a/b"}") } }
            route GET "/send" public -> Json {
              query { key: String }
              handler { return Post.put("/parcels/empty", body: Parcel { grams: 5 }, headers: { "X-Key": query.key }) }
            }
            """;

    private static final List<String> SEEN = new CopyOnWriteArrayList<>();
    private static final Semaphore ARRIVED = new Semaphore(0);
    private static final Semaphore LET_GO = new Semaphore(0);
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();
    private static final HttpServer UPSTREAM = upstream();
    private static final TestService SERVICE = TestService.start(
            PROGRAM, Map.of("URL", "http://127.0.0.1:" + UPSTREAM.getAddress().getPort() + "/v1/"));

    @BeforeEach
    void forget() {
        SEEN.clear();
    }

    @AfterAll
    static void stop() {
        SERVICE.close();
        UPSTREAM.stop(0);
        THREADS.shutdownNow();
    }

    @Test
    void aValueStaysOneSegmentAndTheAnswerIsCutDown() {
        assertThat(SERVICE.get("/parcel?id=a%2F..%3Fb%23%C3%A9").text()).isEqualTo("{\"grams\":20}");
        assertThat(SEEN).containsExactly("GET /v1/parcels/a%2F..%3Fb%23%C3%A9?tag=a%20b&tag=c [s3cret-key] ");
    }

    @Test
    void anInterpolatedLiteralIsAValueToo() {
        SERVICE.get("/literal").expect(200);
        assertThat(SEEN).containsExactly("GET /v1/parcels/a%2Fb [s3cret-key] ");
    }

    @ParameterizedTest
    @CsvSource({"huge, 200", "huge-error, 500", "cut-error, 404"})
    void theStatusIsKnownWhateverBecomesOfTheBody(String id, String status) {
        assertThat(SERVICE.get("/caught/" + id).text()).isEqualTo(status);
    }

    @Test
    void callsAreCountedByTheirOutcome() {
        SERVICE.get("/hasty/stalled");

        assertThat(MetricsTest.lines(SERVICE, "carrier_client_calls_seconds_count{client=\"Hasty\",method=\"GET\","))
                .anyMatch(line -> line.startsWith("outcome=\"timeout\""));
        SERVICE.get("/caught/302");
        assertThat(MetricsTest.lines(SERVICE, "carrier_client_calls_seconds_count"))
                .contains("{client=\"Post\",method=\"POST\",outcome=\"302\"} 1");
    }

    @Test
    void aBodyIsJsonAndACallsHeaderReplacesTheClients() {
        assertThat(SERVICE.get("/send?key=own").text()).isEqualTo("null");
        assertThat(SEEN).containsExactly("PUT /v1/parcels/empty [own] {\"grams\":5}");
    }

    @ParameterizedTest
    @CsvSource({
        "/parcel?id=..,             400, 0",
        "/parcel?id=.,              400, 0",
        "/parcel,                   400, 0",
        "/send?key=a%0D%0Ab:s3cret, 400, 0",
        "/raw?method=GET&id=..,     400, 0",
        "/raw?method=TRACE&id=a,    400, 0",
        "/raw?method=POST&id=cut-error, 502, 1",
        "/raw?method=GET&id=huge-error, 502, 1",
        "/parcel?id=500,            502, 1",
        "/parcel?id=302,            502, 1",
        "/parcel?id=503,            502, 3",
        "/parcel?id=later,          502, 1",
        "/parcel?id=never,          502, 1",
        "/parcel?id=once,           200, 2",
        "/parcel?id=text,           502, 1",
        "/parcel?id=misfit,         502, 1",
        "/parcel?id=empty,          502, 1",
        "/parcel?id=huge,           502, 1"
    })
    void outcomes(String path, int status, int requests) {
        TestResponse response = SERVICE.get(path);

        assertThat(response.status()).isEqualTo(status);
        assertThat(SEEN).hasSize(requests);
        assertThat(response.text() + SERVICE.log()).doesNotContain("s3cret");
    }

    @Test
    void aFormIsNestedAndAKeyCannotNameAnotherField() {
        SERVICE.get("/form?key=a%26b").expect(204);
        SERVICE.get("/form?key=a%5D%5Bb").expect(400);
        assertThat(SEEN)
                .containsExactly(
                        "POST /v1/parcels/typed [s3cret-key] note=a%26b%20%C3%A9&items%5B0%5D%5Bprice%5D=1.5"
                                + "&items%5B0%5D%5Btags%5D%5B0%5D=true&labels%5Ba%26b%5D=1",
                        "[application/x-www-form-urlencoded]");
    }

    @Test
    void textIsSentAsItIs() {
        SERVICE.get("/text").expect(204);
        assertThat(SEEN)
                .containsExactly(
                        "POST /v1/parcels/typed [s3cret-key] é=1",
                        "[text/plain; charset=utf-8]",
                        "PUT /v1/parcels/typed [s3cret-key] <a/>",
                        "[application/xml]");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, text, 200 0 s3cret, 1",
        "GET, 302, 302 0 s3cret, 1",
        "GET, 503, 503 0 s3cret, 3",
        "POST, 503, 503 0 s3cret, 1",
        "PUT, later, '429 3600 ', 1",
        "POST, latin, 402 0 é, 1"
    })
    void sendGivesAnyStatusAndRepeatsOnlyWhatIsSafe(String method, String id, String answer, int requests) {
        assertThat(SERVICE.get("/raw?method=" + method + "&id=" + id).text()).isEqualTo('"' + answer + '"');
        assertThat(SEEN).hasSize(requests);
    }

    @Test
    void theTimeCoversTheBodyAndABrokenConnectionIsABadGateway() {
        assertThat(SERVICE.get("/hasty/stalled").status()).isEqualTo(504);
        assertThat(SERVICE.get("/parcel?id=cut").status()).isEqualTo(502);
    }

    @Test
    @Timeout(120)
    void aClientMakesAHundredCallsAtOnceAndRefusesTheNext() throws Exception {
        List<Future<TestResponse>> held = new ArrayList<>();
        try {
            while (held.size() < 100) {
                held.add(THREADS.submit(() -> SERVICE.get("/patient/held")));
                ARRIVED.acquire();
            }
            TestResponse refused = SERVICE.get("/patient/next");
            refused.expectProblem(503, "unavailable");
            assertThat(refused.header("Retry-After")).isEqualTo("1");
            assertThat(SEEN).hasSize(100);
            SERVICE.get("/parcel?id=of-another-client").expect(200);
        } finally {
            LET_GO.release(held.size());
        }
        for (Future<TestResponse> call : held) {
            call.get().expect(200);
        }
        SERVICE.get("/patient/next").expect(200);
    }

    @Test
    void aPostIsNotRepeatedAndAnAnswerThatNobodyReadsNeedNotBeJson() {
        assertThat(SERVICE.get("/caught/503").text()).isEqualTo("503");
        assertThat(SEEN).hasSize(1);
        assertThat(SERVICE.get("/caught/text").text()).isEqualTo("null");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:80, must start with http",
        "http://me:s3cret@localhost, cannot hold a user",
        "http://localhost:99999, needs a port",
        "http://, is not a URL"
    })
    void aBadAddressIsRefusedBeforeServing(String url, String words) {
        assertThatThrownBy(() -> TestService.start(PROGRAM, Map.of("URL", url)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("s3cret");
    }

    private static HttpServer upstream() {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.setExecutor(THREADS);
            server.createContext("/", ClientsTest::answer);
            server.start();
            return server;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void answer(HttpExchange exchange) throws IOException {
        String sent = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
        SEEN.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                + exchange.getRequestHeaders().get("x-key") + " " + sent);
        String id = exchange.getRequestURI().getPath().substring("/v1/parcels/".length());
        exchange.getResponseHeaders().add("Location", "/v1/parcels/moved");
        exchange.getResponseHeaders()
                .add(
                        "Retry-After",
                        Map.of("later", "3600", "never", "9".repeat(30)).getOrDefault(id, "0"));
        switch (id) {
            case "typed" -> {
                SEEN.add(exchange.getRequestHeaders().get("content-type").toString());
                reply(exchange, 204, "");
            }
            case "latin" -> {
                exchange.getResponseHeaders().add("Content-Type", "text/plain; charset=ISO-8859-1");
                exchange.sendResponseHeaders(402, 1);
                exchange.getResponseBody().write(0xE9);
                exchange.close();
            }
            case "500", "503", "302" -> reply(exchange, Integer.parseInt(id), "s3cret");
            case "later", "never" -> reply(exchange, 429, "");
            case "once" -> reply(exchange, SEEN.size() == 1 ? 429 : 200, "{\"grams\": 1}");
            case "text" -> reply(exchange, 200, "s3cret");
            case "misfit" -> reply(exchange, 200, "{\"grams\": \"s3cret\"}");
            case "empty" -> reply(exchange, 204, "");
            case "huge" -> reply(exchange, 200, " ".repeat(11 << 20) + "{\"grams\": 1}");
            case "huge-error" -> reply(exchange, 500, " ".repeat(11 << 20));
            case "cut-error" -> {
                exchange.sendResponseHeaders(404, 100);
                exchange.getResponseBody().write('{');
                exchange.getResponseBody().flush();
                throw new IOException("The server hangs up");
            }
            case "stalled" -> {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write('{');
                exchange.getResponseBody().flush();
            }
            case "held" -> {
                ARRIVED.release();
                LET_GO.acquireUninterruptibly();
                reply(exchange, 200, "{\"grams\": 1}");
            }
            case "cut" -> throw new IOException("The server hangs up");
            default -> reply(exchange, 200, "{\"grams\": 20, \"internal\": true}");
        }
    }

    private static void reply(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : body.length());
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        }
    }
}
