package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import carrier.program.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HttpServerTest {
    private static String version(int number) {
        return "service A {} route POST \"/v\" public -> Int { input: Int handler { return " + number + " } }";
    }

    /** The server asks for the body only once the request has its deployment. */
    private static Wire inFlight(TestService api) throws IOException {
        Wire wire = new Wire(api).head("POST /v", "Content-Length: 1", "Expect: 100-continue");
        assertThat(wire.receive().status()).isEqualTo(100);
        return wire;
    }

    @Test
    void aRequestEndsOnTheDeploymentThatItBeganWith() throws IOException {
        try (TestService api = TestService.start(version(1));
                Wire early = inFlight(api)) {
            api.swap(version(2));
            assertThat(api.post("/v", "0").text()).isEqualTo("2");
            assertThat(early.send("0").receive().text()).isEqualTo("1");
        }
    }

    @Test
    @Timeout(60)
    void nothingKeepsAProgramThatWasReplaced() throws Exception {
        String source = """
                service A {}
                model Note { id: Int }
                event Noted { id: Int }
                stream "/notes" public { send Noted }
                job announce(payload: { id: Int }) { emit Noted { id: payload.id } }
                route POST "/notes" public { handler { jobs.enqueue("announce", { id: Note.create({}).id }) } }
                """;
        try (TestService api = TestService.start(source);
                Wire stream = new Wire(api)) {
            assertThat(stream.head("GET /notes").receive().status()).isEqualTo(200);
            List<WeakReference<Program>> replaced = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                assertThat(api.post("/notes", null).status()).isEqualTo(204);
                replaced.add(new WeakReference<>(api.deployment().program()));
                api.swap(source);
            }
            while (!replaced.stream().allMatch(program -> program.refersTo(null))) {
                System.gc();
                Thread.sleep(200);
            }
        }
    }

    @Test
    void aClosingServerShapesItsRefusals() throws IOException {
        TestService api = TestService.start(version(1).replaceFirst("(service \\w+ \\{)", "$1 errors: shape ") + """
                fn shape(problem: Problem) -> { status: Int, body: String } { return { status: 500, body: problem.code } }
                """);
        try (Wire early = inFlight(api)) {
            CompletableFuture<Void> closing = CompletableFuture.runAsync(api::close);
            TestResponse ready = api.get("/ready");
            while (ready.status() == 200) {
                ready = api.get("/ready");
            }
            assertThat(ready.expect(500).asText()).isEqualTo("unavailable");
            assertThat(ready.header("Retry-After")).isEqualTo("1");

            early.send("0").receive();
            closing.join();
        }
    }

    @Test
    void closingTurnsNewRequestsAwayAndWaitsForThoseInFlight() throws IOException {
        TestService api = TestService.start(version(1));
        try (Wire early = inFlight(api)) {
            CompletableFuture<Void> closing = CompletableFuture.runAsync(api::close);
            TestResponse ready = api.get("/ready");
            while (ready.status() == 200) {
                ready = api.get("/ready");
            }
            ready.expectProblem(503, "unavailable");
            api.post("/v", "0").expectProblem(503, "unavailable");
            api.get("/health").expect(200);
            assertThat(closing).isNotDone();

            assertThat(early.send("0").receive().text()).isEqualTo("1");
            closing.join();
        }
        assertThatThrownBy(() -> api.get("/health")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aRunawayHandlerEndsOnlyItsRequest() {
        try (TestService api = TestService.start("""
                service A { server { timeout_ms: 300 } }
                fn fork(n: Int) -> Int { return if n == 0 { 0 } else { fork(n - 1) + fork(n - 1) } }
                route GET "/fork" public -> Int { handler { return fork(100) } }
                """)) {
            api.get("/fork").expectProblem(504, "timeout");
            api.get("/health").expect(200);
        }
    }

    @Test
    void aTakenPortAndAForeignHostAreNamed() {
        try (TestService api = TestService.start("service A {}")) {
            assertThatThrownBy(() -> HttpServer.start("127.0.0.1", api.port(), api.deployment()))
                    .isInstanceOf(Refusal.class)
                    .hasMessageStartingWith("Port " + api.port() + " on 127.0.0.1 is already in use");
            assertThatThrownBy(() -> HttpServer.start("192.0.2.1", 0, api.deployment()))
                    .isInstanceOf(Refusal.class)
                    .hasMessageStartingWith("The host `192.0.2.1` is not an address of this machine");
        }
    }
}
