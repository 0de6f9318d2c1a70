package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TracingTest {
    private static final String ID = "0123456789abcdef0123456789abcdef";
    private static final String PARENT = "00-" + ID + "-00000000000000aa-01";
    private static final String PROGRAM = """
            service Traced {}
            client Next { base_url: env("URL") }
            event Opened { by: String }
            on Opened run tell
            job tell(payload: { by: String }) -> Void {
              logs.info("telling")
              Next.post("/${payload.by}")
            }
            route POST "/open" public -> Void {
              handler {
                logs.info("opening")
                Next.post("/route")
                Next.post("/own", headers: { "TraceParent": "mine" })
                jobs.enqueue("tell", { by: "job" })
                emit Opened { by: "event" }
              }
            }
            """;

    private final Map<String, Headers> received = new ConcurrentHashMap<>();
    private HttpServer next;

    @BeforeEach
    void listen() throws IOException {
        next = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        next.createContext("/", exchange -> {
            received.put(exchange.getRequestURI().getPath(), exchange.getRequestHeaders());
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        next.start();
    }

    @AfterEach
    void stop() {
        next.stop(0);
    }

    @Test
    void aTraceReachesEveryLineJobAndCall() {
        assertThat(logOfOpening(PARENT))
                .hasSize(6)
                .allMatch(line ->
                        TestResponse.parse(line).path("trace_id").asText().equals(ID));

        List<Headers> calls = List.of(received.get("/route"), received.get("/job"), received.get("/event"));
        assertThat(calls).map(call -> call.getFirst("tracestate")).containsOnly("shop=7");
        assertThat(calls)
                .map(call -> call.getFirst("traceparent"))
                .allMatch(parent -> parent.matches("00-" + ID + "-[0-9a-f]{16}-01"))
                .doesNotContain(PARENT)
                .doesNotHaveDuplicates();
        assertThat(received.get("/own").get("traceparent")).containsExactly("mine");
        assertThat(received.get("/own").get("tracestate")).isNull();
    }

    @Test
    void aBadParentIsIgnoredAndNoTraceIsStarted() {
        assertThat(logOfOpening(PARENT + "0")).hasSize(6).noneMatch(line -> line.contains("trace_id"));

        assertThat(List.of(received.get("/route"), received.get("/job")))
                .noneMatch(call -> call.containsKey("traceparent") || call.containsKey("tracestate"));
    }

    private List<String> logOfOpening(String parent) {
        TestService api = TestService.start(
                PROGRAM, Map.of("URL", "http://127.0.0.1:" + next.getAddress().getPort()));
        try (api) {
            api.with("traceparent", parent).with("tracestate", "shop=7").post("/open", null);
            Works.await(api.deployment().database(), "select from carrier.jobs having count(finished_at) = 2");
        }
        return api.log();
    }
}
