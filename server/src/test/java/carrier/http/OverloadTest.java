package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.http.capacity.AnswerForecast;
import carrier.http.capacity.Capacity;
import carrier.http.request.Failures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A server with room for one of everything. */
@Timeout(120)
class OverloadTest {
    private static final Duration FOR_EVER = Duration.ofHours(1);

    /** More than the sockets' buffers take. */
    private static final int LARGE = 1 << 24;

    private static final TestService SERVICE = TestService.start(Turnstile.SOURCE + """
            service Busy { server { timeout_ms: 600000 } }
            event Rang { times: Int }
            stream "/rings" public { send Rang  receive: String  handler { } }
            stream "/calls" public { send Rang  receive: String  handler { } }
            fn doubled(text: String, times: Int) -> String {
              return if times == 0 { text } else { doubled(text + text, times - 1) }
            }
            route GET "/hello" public -> Int { handler { return 1 } }
            route GET "/paused" public -> Int { handler { pause()  return 2 } }
            route POST "/paused" public -> Int { input: String  handler { pause()  return 2 } }
            route POST "/text" public -> Int { input: String  handler { return 3 } }
            route POST "/file" public -> Int { input form: { content: File }  handler { return input.content.size } }
            route GET "/large" public -> String { handler { return doubled("x", 24) } }
            route GET "/bulky" public -> String { handler { pause()  return doubled("x", 22) + doubled("x", 19) } }
            route GET "/list" public -> String[] { handler { pause()  return [doubled("x", 22), doubled("x", 19)] } }
            route GET "/few" public -> Int[] { handler { pause()  return [1] } }
            route POST "/large" public -> String { handler { return doubled("x", 24) } }
            """);

    private static final String LONG_TEXT = '"' + "x".repeat(60_000) + '"';

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private Capacity capacity;
    private TestClient api;

    @AfterAll
    static void stop() {
        SERVICE.close();
    }

    @AfterEach
    void closeAndFindNothingHeld() throws Exception {
        for (AutoCloseable one : opened) {
            one.close();
        }
        if (capacity != null) {
            assertThat(capacity.senders.held() + capacity.bodies.held() + capacity.answers.held())
                    .isZero();
        }
        assertThat(SERVICE.log()).noneMatch(line -> line.contains("\"status\":500"));
    }

    private void serve() {
        serve(1, 1, FOR_EVER, 100, FOR_EVER);
    }

    private void serve(int working, int waiting, Duration patience, int connections, Duration headTime) {
        capacity =
                new Capacity(new Capacity.Sizes(working, waiting, patience, 1, 100_000, LARGE, connections, headTime));
        HttpServer server = keep(HttpServer.prepare(capacity));
        server.listen("127.0.0.1", 0, SERVICE.deployment());
        api = new TestClient(server.port());
    }

    private <T extends AutoCloseable> T keep(T one) {
        opened.push(one);
        return one;
    }

    private Wire wire() throws IOException {
        return keep(new Wire(api));
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(5);
        }
    }

    private static long threadsIn(String method) {
        return Thread.getAllStackTraces().values().stream()
                .filter(stack ->
                        Stream.of(stack).anyMatch(frame -> frame.getMethodName().equals(method)))
                .count();
    }

    private static void expectBusy(TestResponse response) {
        assertThat(response.expectProblem(503, "unavailable").get("detail").asText())
                .isEqualTo("The server is too busy");
        assertThat(response.header("Retry-After")).isEqualTo("1");
    }

    @Test
    void requestsPastThePlacesWaitAndThosePastTheLineAreRefused() throws Exception {
        serve();
        Wire working = wire();
        Wire waiting = wire();
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            working.head("GET /paused");
            turnstile.awaitWaiting(1);
            waiting.head("POST /text", "Content-Length: 2").send("\"\"");
            await(() -> capacity.placesFor("/").waiting() == 1);

            expectBusy(api.get("/hello"));
            expectBusy(api.post("/text", LONG_TEXT));
            api.get("/health").expect(200);
            api.get("/ready").expect(200);
            assertThat(api.get("/metrics").text()).contains("route=\"/hello\",status=\"503\"");
        }
        assertThat(working.receive().text()).isEqualTo("2");
        assertThat(waiting.receive().text()).isEqualTo("3");
        api.get("/hello").expect(200);
    }

    @Test
    void aRequestThatWaitsTooLongIsRefused() throws Exception {
        serve(1, 1, Duration.ofMillis(1), 100, FOR_EVER);
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            wire().head("GET /paused");
            turnstile.awaitWaiting(1);
            expectBusy(api.get("/hello"));
            assertThat(capacity.placesFor("/").waiting()).isZero();
        }
    }

    @Test
    void noRequestIsLostInTheLine() {
        serve(2, 16, FOR_EVER, 100, FOR_EVER);
        assertThat(Concurrently.all(
                        16,
                        i -> IntStream.range(0, 40)
                                .allMatch(n -> api.get("/hello").status() == 200)))
                .containsOnly(true);
    }

    @Test
    void aSlowBodyTakesNoPlaceAndGivesWayToTheNext() throws Exception {
        serve();
        Wire slow = wire().head("POST /text", "Content-Length: 2");
        await(() -> capacity.senders.held() == 1);
        api.get("/hello").expect(200);

        Wire next = wire().head("POST /text", "Content-Length: 2");
        expectBusy(slow.receive());
        assertThat(next.send("\"\"").receive().text()).isEqualTo("3");
    }

    @Test
    void aSlowUploadDoesSoToo() throws Exception {
        serve();
        Wire slow = wire().head("POST /file", "Content-Length: 900", "Content-Type: multipart/form-data; boundary=b");
        await(() -> capacity.senders.held() == 1);
        api.get("/hello").expect(200);

        wire().head("POST /text", "Content-Length: 2");
        expectBusy(slow.receive());
    }

    @Test
    void aRefusedRequestThatGoesOnSendingTakesNoPlace() throws Exception {
        serve(1, 0, FOR_EVER, 100, FOR_EVER);
        wire().head("POST /nowhere", "Content-Length: 2").receive().expect(404);
        await(() -> api.get("/hello").status() == 200);
        assertThat(capacity.senders.held()).isZero();
    }

    @Test
    void bodiesShareAnAllowanceThatFilesAndSmallOnesDoNotNeed() throws Exception {
        serve(2, 1, FOR_EVER, 100, FOR_EVER);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(packed)) {
            zip.write(LONG_TEXT.getBytes(UTF_8));
        }
        CompletableFuture<TestResponse> first;
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            first = Concurrently.start(() -> api.post("/paused", LONG_TEXT));
            turnstile.awaitWaiting(1);

            expectBusy(api.post("/text", LONG_TEXT));
            expectBusy(api.with("Content-Encoding", "gzip").post("/text", packed.toByteArray()));
            api.post("/text", "\"\"").expect(200);
            api.with("Content-Type", "multipart/form-data; boundary=b")
                    .post(
                            "/file",
                            "--b\r\nContent-Disposition: form-data; name=\"content\"; filename=\"a\"\r\n\r\n"
                                    + LONG_TEXT.repeat(4) + "\r\n--b--\r\n")
                    .expect(200);
        }
        first.join().expect(200);
        await(() -> capacity.bodies.held() == 0);
        api.post("/text", '"' + "x".repeat(500_000) + '"').expect(200);
    }

    @Test
    void aReaderThatDoesNotReadTakesNoPlaceAndLosesItsAnswerToTheNext() throws Exception {
        serve();
        Wire stalled = wire().head("GET /large");
        await(() -> capacity.answers.held() > 0);
        api.get("/hello").expect(200);

        await(() -> api.get("/large").text().length() == LARGE + 2);
        assertThat(stalled.receive().text().length()).isLessThan(LARGE);
    }

    @Test
    void largeAnswersAreMadeAFewAtATime() throws Exception {
        serve(3, 1, FOR_EVER, 100, FOR_EVER);
        api.get("/bulky").expect(200);
        Wire first = wire();
        Wire second = wire();
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            first.head("GET /bulky");
            turnstile.awaitWaiting(1);
            second.head("GET /bulky");
            await(() -> capacity.largeAnswers.waiting() == 1);
            api.get("/hello").expect(200);
        }
        assertThat(first.receive().status()).isEqualTo(200);
        assertThat(second.receive().status()).isEqualTo(200);
    }

    @Test
    void aFirstBurstOfListsWaitsToLearnTheirSize() throws Exception {
        serve(4, 1, FOR_EVER, 100, FOR_EVER);
        List<Wire> callers = List.of(wire(), wire(), wire());
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            for (Wire caller : callers) {
                caller.head("GET /list");
            }
            turnstile.awaitWaiting(2);
            await(() -> threadsIn("awaitFirstAnswer") == 1);
            api.get("/hello").expect(200);
        }
        for (Wire caller : callers) {
            assertThat(caller.receive().json().size()).isEqualTo(2);
            caller.close();
        }
    }

    @Test
    void aFirstListThatIsSlowHoldsNobodyForLong() throws Exception {
        serve(6, 1, Duration.ofMillis(50), 100, FOR_EVER);
        List<Wire> callers = List.of(wire(), wire(), wire(), wire());
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            for (Wire caller : callers) {
                caller.head("GET /few");
            }
            turnstile.awaitWaiting(4);
        }
        for (Wire caller : callers) {
            assertThat(caller.receive().text()).isEqualTo("[1]");
        }
    }

    @Test
    void aWriteGetsItsAnswerWhateverOthersHold() throws Exception {
        serve();
        wire().head("GET /large");
        await(() -> capacity.answers.held() > 0);
        api.get("/hello").expect(200);
        assertThat(api.post("/large", null).text().length()).isEqualTo(LARGE + 2);
    }

    @Test
    void aSlowReaderGetsAllWhileThereIsRoom() throws Exception {
        serve();
        Wire slow = wire().head("GET /large");
        await(() -> capacity.answers.held() > 0);
        api.get("/hello").expect(200);
        assertThat(slow.receive().text().length()).isEqualTo(LARGE + 2);
        assertThat(slow.head("GET /hello").receive().text()).isEqualTo("1");
    }

    @Test
    void silentConnectionsMakeRoomForNewOnesButRequestsStay() throws Exception {
        serve(1, 1, FOR_EVER, 2, FOR_EVER);
        Wire sending = wire().head("POST /text", "Content-Length: 2");
        await(() -> capacity.senders.held() == 1);
        Wire silent = wire();
        silent.head("GET /hello").receive().expect(200);
        await(() -> wire().head("GET /health").receive().status() == 200 && isClosed(silent));
        assertThat(sending.send("\"\"").receive().text()).isEqualTo("3");
    }

    private static boolean isClosed(Wire wire) {
        try {
            wire.head("GET /health").receive();
            return false;
        } catch (IOException closed) {
            return true;
        }
    }

    @Test
    void streamsLeaveSomeConnectionsFree() throws Exception {
        serve(1, 1, FOR_EVER, 8, FOR_EVER);
        for (int i = 0; i < 7; i++) {
            assertThat(wire().head("GET /rings").receive().status()).isEqualTo(200);
        }
        await(() -> SERVICE.deployment().facilities().metrics().openStreams().sum() == 7);
        Wire last = wire();
        expectBusy(last.head("GET /rings").receive());
        last.head("GET /hello").receive().expect(200);
    }

    private Wire socket(String path) throws IOException {
        Wire socket = wire().head(
                        "GET " + path,
                        "Connection: Upgrade",
                        "Upgrade: websocket",
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");
        assertThat(socket.receive().status()).isEqualTo(101);
        return socket;
    }

    @Test
    void messagesWaitInLineAndThosePastItAreRefused() throws Exception {
        serve();
        // The text `""`, with a mask of zeros.
        byte[] message = {(byte) 0x81, (byte) 0x82, 0, 0, 0, 0, '"', '"'};
        Wire waiting = socket("/calls");
        Wire refused = socket("/calls");
        try (Turnstile turnstile = new Turnstile(SERVICE.databaseUrl())) {
            wire().head("GET /paused");
            turnstile.awaitWaiting(1);
            waiting.send(message).send(message);
            await(() -> capacity.placesFor("/").waiting() == 1);
            refused.send(message);
            await(() -> calls(503) == 1);
        }
        await(() -> calls(204) == 2);
        refused.send(message);
        await(() -> calls(204) == 3);
        assertThat(calls(503)).isOne();
    }

    private long calls(int status) {
        return api.get("/metrics")
                .text()
                .lines()
                .filter(line -> line.contains("_count{method=\"MESSAGE\",route=\"/calls\",status=\"" + status + '"'))
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    @Test
    void anUnfinishedMessageGivesWayToABody() throws Exception {
        serve();
        Wire socket = socket("/rings");
        // A text frame of 65,535 bytes that is not its message's last, with a mask of zeros.
        socket.send(new byte[] {1, (byte) 0xFE, -1, -1, 0, 0, 0, 0}).send("x".repeat(65_535));
        await(() -> capacity.bodies.held() == 65_535);

        await(() -> api.post("/text", LONG_TEXT).status() == 200);
        await(() -> SERVICE.deployment().facilities().metrics().openStreams().sum() == 0);
    }

    @Test
    void headersThatNeverEndAreCutOff() throws Exception {
        serve(1, 1, FOR_EVER, 100, Duration.ZERO);
        Wire dripping = wire().send("GET /hello HTTP/1.1\r\nX-Slow: ");
        assertThatThrownBy(() -> await(() -> dripping.send("a") == null)).isInstanceOf(IOException.class);
    }

    @Test
    void aRequestHasAtMost200Headers() throws Exception {
        serve();
        Wire wire = wire();
        // `Host` is one more.
        wire.head("GET /hello", headers(199)).receive().expect(200);
        wire.head("GET /hello", headers(199)).receive().expect(200);
        wire.head("GET /hello", headers(200)).receive().expectProblem(431, "too_large");
    }

    private static String[] headers(int count) {
        return IntStream.range(0, count).mapToObj(i -> "X-" + i + ": a").toArray(String[]::new);
    }

    @Test
    void runningOutOfMemoryIsA503() {
        assertThat(Failures.of(new OutOfMemoryError()).status()).isEqualTo(503);
    }

    @Test
    void anEndpointThatRanOutOfMemoryIsExpectedToNeedAllUntilItAnswers() {
        AnswerForecast forecast = new AnswerForecast(false);
        forecast.noteFailure(Capacity.exceeded("Something else"));
        assertThat(forecast.bytes()).isZero();
        forecast.noteFailure(Capacity.exceeded("The driver's").withCause(new IOException(new OutOfMemoryError())));
        assertThat(forecast.bytes()).isEqualTo(Integer.MAX_VALUE);
        forecast.noteAnswer(100);
        assertThat(forecast.bytes()).isZero();
    }

    @Test
    void theLogsRationTellsHowManyItLeftOut() {
        AtomicLong now = new AtomicLong();
        PerSecondLimit limit = new PerSecondLimit(2, now::get);
        assertThat(IntStream.range(0, 5).mapToLong(i -> limit.take()))
                .containsExactly(0L, 0L, PerSecondLimit.SPENT, PerSecondLimit.SPENT, PerSecondLimit.SPENT);
        now.set(TimeUnit.SECONDS.toNanos(1));
        assertThat(limit.take()).isEqualTo(3);
        assertThat(limit.take()).isZero();
    }
}
