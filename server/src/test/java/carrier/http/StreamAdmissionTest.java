package carrier.http;

import static carrier.http.Tap.Kind.EVENTS;
import static carrier.http.Tap.Kind.SOCKET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets a stream, and what a WebSocket does with each message. */
class StreamAdmissionTest {
    static final String[] UPGRADE = {
        "Connection: keep-alive, Upgrade",
        "Upgrade: websocket",
        "Sec-WebSocket-Version: 13",
        "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==",
        "Sec-WebSocket-Extensions: permessage-deflate"
    };

    private static final String PROGRAM = Chat.PROGRAM + """
            middleware partner -> String {
              headers { x_key: String }
              handler {
                guard headers.x_key == "sesame" else fail("forbidden", "Unknown key")
                auth.assume(uuid.new(), tenant_id: "acme")
                response.header("X-Partner", "yes")
                return "partners"
              }
            }
            stream "/partners" public use partner {
              send Posted where event.room == partner
              receive: String
              handler { emit Posted { room: partner, text: "${request.path} ${input}" } }
            }
            stream "/staff" protect Auth roles [staff] {
              send Posted where event.room == auth.current_user().email
            }
            stream "/limited" protect Auth {
              rate_limit: 3 per hour
              send Posted where event.room == "limited"
              receive: String
              handler { emit Posted { room: "limited", text: input } }
            }
            route GET "/me" protect Auth -> Int { handler { return 1 } }
            """;

    private static Chat chat;
    private static TestService service;

    @BeforeAll
    static void start() {
        chat = new Chat();
        service = chat.start(PROGRAM);
    }

    @AfterAll
    static void stop() throws Exception {
        chat.close();
    }

    private static TestResponse ask(Tap.Kind kind, String path, String... headers) throws IOException {
        return Wire.call(
                service,
                "GET " + path,
                Stream.concat(Stream.of(headers), kind == SOCKET ? Stream.of(UPGRADE) : Stream.empty())
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @EnumSource
    void refusalsAreProblems(Tap.Kind kind) throws IOException {
        TestResponse anonymous = ask(kind, "/staff");
        anonymous.expectProblem(401, "unauthorized");
        assertThat(anonymous.header("WWW-Authenticate")).isEqualTo("Bearer");
        ask(kind, "/staff?access_token=wrong").expectProblem(401, "unauthorized");
        ask(kind, "/staff?access_token=" + service.token("guest")).expectProblem(403, "forbidden");
        ask(kind, "/partners", "X-Key: wrong").expectProblem(403, "forbidden");
        assertThat(ask(kind, "/rooms/a-name-that-is-too-long").badFields()).containsExactly("room");
        assertThat(ask(kind, "/staff?access_token=%ff").badFields()).containsExactly("access_token");
        assertThat(ask(kind, "/rooms/a", "Last-Event-ID: seven").badFields()).containsExactly("Last-Event-ID");
        for (String id : List.of("-1", "1.5", "99999999", "9".repeat(30), "0&last_event_id=0")) {
            TestResponse answer = ask(kind, "/rooms/a?last_event_id=" + id);
            answer.expectProblem(400, "bad_request");
            assertThat(answer.badFields()).containsExactly("last_event_id");
        }
        assertThat(ask(kind, "/rooms/a?last_event_id=&odd={|}").status()).isEqualTo(kind == SOCKET ? 101 : 200);
    }

    @Test
    void onlyStreamsTakeATokenInTheQuery() {
        service.get("/me?access_token=" + service.token()).expectProblem(401, "unauthorized");
    }

    @Test
    void aHandshakeMustBeWholeAndFromAnOriginThatMayRead() throws IOException {
        ask(EVENTS, "/rooms/a", "Upgrade: websocket", "Connection: Upgrade").expectProblem(400, "bad_request");
        ask(SOCKET, "/rooms/a", "Origin: https://other.example.com").expectProblem(403, "forbidden");
        assertThat(ask(SOCKET, "/rooms/a", "Origin: http://localhost").status()).isEqualTo(101);
        TestResponse accepted = ask(SOCKET, "/rooms/a", "Origin: https://app.example.com");
        assertThat(accepted.header("Sec-WebSocket-Accept")).isEqualTo("s3pPLMBiTxaQ9kYGzzhZRbK+xOo=");
        assertThat(accepted.header("Sec-WebSocket-Extensions")).isNull();
        assertThat(service.logOf(accepted).toString()).contains("GET /rooms/a", "101");
    }

    @Test
    void theHeadKeepsProxiesFromBuffering() {
        Tap tap = chat.open(EVENTS, service, "/partners", "X-Key", "sesame", "Origin", "https://app.example.com");
        assertThat(Stream.of(
                                "Content-Type",
                                "Cache-Control",
                                "X-Accel-Buffering",
                                "Access-Control-Allow-Origin",
                                "X-Partner")
                        .map(tap::header))
                .containsExactly("text/event-stream", "no-store, no-transform", "no", "https://app.example.com", "yes");

        TestResponse head = service.send("HEAD", "/rooms/a", null);
        assertThat(List.of(head.status(), head.header("Content-Type"))).containsExactly(200, "text/event-stream");
        assertThat(service.send("HEAD", "/staff", null).status()).isEqualTo(401);
        service.post("/staff", null).expectProblem(405, "method_not_allowed");
    }

    @Test
    void aConditionKnowsTheCaller() {
        String token = service.tokenOf("ada@example.com", null, "staff");
        Tap tap = chat.open(SOCKET, service, "/staff", "Authorization", "Bearer " + token);
        Chat.post(service, "bob@example.com", "for Bob");
        Chat.post(service, "ada@example.com", "for Ada");
        assertThat(tap.texts(1)).containsExactly("for Ada");
        assertThat(tap.send("1").next().at("/error/detail").asText()).isEqualTo("This stream takes no messages");
    }

    @Test
    void aMessageRunsAsTheCallerThatAMiddlewareAssumed() {
        Tap tap = chat.open(SOCKET, service, "/partners", "X-Key", "sesame");
        Chat.post(service, "partners", "no tenant");
        Chat.post(service.as(service.tokenOf("a@example.com", "acme")), "partners", "acme");
        assertThat(tap.send("\"hello\"").texts(2)).containsExactly("acme", "/partners hello");
    }

    @Test
    void aBadMessageIsAnsweredAndTheSocketStaysOpen() {
        Tap tap = chat.open(SOCKET, service, "/rooms/bad");
        tap.send("{").send("").send("{\"text\": \"\"}").send("{\"text\": \"undo\"}");
        tap.socket()
                .sendBinary(ByteBuffer.wrap("{\"text\": \"a\"}".getBytes(UTF_8)), true)
                .join();
        tap.send("{\"text\": \"" + "x".repeat(2_000_000) + "\"}");
        tap.socket().sendText("{\"text\": ", false).join();
        tap.socket().sendPing(UTF_8.encode("there?")).join();
        tap.send("\"in parts\"}");

        List<JsonNode> problems =
                Stream.generate(() -> tap.next().get("error")).limit(6).toList();
        assertThat(problems)
                .extracting(problem -> problem.get("status").asInt())
                .containsExactly(400, 400, 422, 409, 400, 413);
        assertThat(List.of(0, 1, 4, 5))
                .allSatisfy(
                        n -> assertThat(problems.get(n).get("detail").asText()).startsWith("The message is "));
        assertThat(problems.get(2).at("/errors/0/field").asText()).isEqualTo("text");
        assertThat(service.log())
                .anyMatch(
                        line -> line.contains(problems.get(3).get("request_id").asText())
                                && line.contains("MESSAGE /rooms/bad"));
        assertThat(tap.nextSign()).isEqualTo("pong there?");
        assertThat(tap.texts(1)).containsExactly("in parts");
    }

    @ParameterizedTest
    @ValueSource(strings = {"response.status(201)", "response.header(\"X-Seen\", \"yes\")"})
    void aMessageHasNoResponseToChange(String call) {
        Diagnostics diagnostics = new Diagnostics();
        String source = Chat.PROGRAM.replace("guard input.text", call + " guard input.text");
        Language.checker().check(List.of(new Source("main.carrier", source)), diagnostics);
        assertThat(diagnostics.all())
                .filteredOn(Diagnostic::isError)
                .singleElement()
                .satisfies(error -> assertThat(error.message()).contains("has no response to change"));
    }

    @Test
    void messagesAreHandledInOrder() {
        Tap tap = chat.open(SOCKET, service, "/rooms/order");
        List<String> texts = IntStream.range(0, 200).mapToObj(Integer::toString).toList();
        texts.forEach(text -> tap.send("{\"text\": \"" + text + "\"}"));
        assertThat(tap.texts(200)).isEqualTo(texts);
    }

    @Test
    void connectionsAndMessagesShareTheRateLimit() throws IOException {
        String path = "/limited?access_token=" + service.token();
        Tap tap = chat.open(SOCKET, service, path);
        assertThat(tap.send("\"one\"").send("\"two\"").texts(2)).containsExactly("one", "two");
        assertThat(tap.send("\"three\"").next().at("/error/code").asText()).isEqualTo("rate_limited");
        ask(SOCKET, path).expectProblem(429, "rate_limited");
    }
}
