package carrier.http;

import static carrier.http.Chat.post;
import static carrier.http.Tap.Kind.EVENTS;
import static carrier.http.Tap.Kind.SOCKET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.Sql;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What keeps a stream open, and what ends it. */
class StreamLifeTest {
    private final Chat chat = new Chat();

    @AfterEach
    void stop() throws Exception {
        chat.close();
    }

    @ParameterizedTest
    @EnumSource
    void anIdleStreamHasHeartbeatsAndEndsWithItsToken(Tap.Kind kind) {
        TestService service = chat.start(Chat.PROGRAM);
        String token = service.token();
        JsonNode claims =
                TestResponse.parse(new String(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]), UTF_8));
        Tap tap = chat.open(kind, service, "/rooms/a?access_token=" + token);
        Tap.await(() -> Chat.hasOpen(service, 1));
        chat.clock.advance(15);
        assertThat(tap.nextSign()).isEqualTo("alive");

        chat.clock.advance(claims.get("exp").asLong() - chat.clock.instant().getEpochSecond());
        post(service, "a", "too late");
        assertThat(tap.awaitEnd()).isEqualTo("token_expired");
        service.get("/rooms/a?access_token=" + token).expectProblem(401, "unauthorized");
        String resumed = "/rooms/a?last_event_id=" + tap.lastId() + "&access_token=" + service.token();
        assertThat(chat.open(kind, service, resumed).texts(1)).containsExactly("too late");
    }

    @Test
    void anIdleSubscriberThatLeavesIsNoticedAndTheLastOneEndsTheListening() throws IOException {
        TestService service = chat.start(Chat.PROGRAM);
        try (Wire events = new Wire(service).head("GET /rooms/a");
                Wire socket = new Wire(service).head("GET /rooms/a", StreamAdmissionTest.UPGRADE)) {
            events.receive();
            socket.receive();
            Tap.await(() -> service.get("/metrics").text().contains("\ncarrier_open_streams 2"));
            Tap.await(() -> listeners().equals("1"));
        }
        Tap.await(() -> Chat.hasOpen(service, 0));
        Tap.await(() -> listeners().equals("0"));
    }

    @Test
    void streamsThatOpenAfterARestoreFollowTheRestoredPositions() throws SQLException {
        TestService service = chat.start(Chat.PROGRAM);
        try (Tap before = Tap.open(EVENTS, service, "/rooms/a")) {
            post(service, "a", "one", "two");
            before.texts(2);
        }
        Tap.await(() -> Chat.hasOpen(service, 0));
        Sql.execute(chat.url, "delete from carrier.events; delete from carrier.event_head");
        Tap after = chat.open(EVENTS, service, "/rooms/a");
        post(service, "a", "three");
        assertThat(after.texts(1)).containsExactly("three");
    }

    private String listeners() {
        try {
            return Sql.value(
                    chat.url,
                    "select count(*) from pg_stat_activity where datname = current_database() and query like 'listen %'");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReloadPutsAnOpenStreamUnderTheNewRules(Tap.Kind kind) {
        String limited = Chat.PROGRAM.replace("send Posted", "rate_limit: 1 per hour send Posted");
        TestService service = chat.start(limited);
        Tap tap = chat.open(kind, service, "/rooms/a");
        post(service, "a", "before");
        assertThat(tap.texts(1)).containsExactly("before");

        service.swap(limited.replace("event.room == params.room", "event.room != params.room")
                .replace("event Posted {", "event Posted { mood: String = \"calm\""));
        post(service, "a", "by the old rule");
        post(service, "b", "by the new rule");
        assertThat(tap.next().get("data").toString())
                .isEqualTo("{\"mood\":\"calm\",\"room\":\"b\",\"text\":\"by the new rule\"}");

        service.swap(Chat.PROGRAM.replace("stream \"/rooms/{room}\" public", "stream \"/rooms/{room}\" protect Auth"));
        post(service, "a", "for members");
        assertThat(tap.awaitEnd()).isEqualTo("reloaded");
        String resumed = "/rooms/a?last_event_id=" + tap.lastId() + "&access_token=" + service.token();
        assertThat(chat.open(kind, service, resumed).texts(1)).containsExactly("for members");
    }

    @Test
    void reloadsAmidEventsLoseAndRepeatNone() {
        TestService service = chat.start(Chat.PROGRAM);
        List<Tap> taps = List.of(chat.open(EVENTS, service, "/rooms/a"), chat.open(SOCKET, service, "/rooms/a"));
        List<String> texts = IntStream.range(0, 200).mapToObj(Integer::toString).toList();
        CompletableFuture<Void> sent = CompletableFuture.runAsync(
                () -> texts.forEach(text -> taps.get(1).send("{\"text\": \"" + text + "\"}")));
        IntStream.range(0, 5).forEach(save -> service.swap(Chat.PROGRAM));
        sent.join();
        taps.forEach(tap -> assertThat(tap.texts(200)).isEqualTo(texts));
    }

    @Test
    void reloadsAddTheFirstStreamChangeItsErrorsAndRemoveIt() {
        TestService service = chat.start("service Chat {}");
        service.swap(Chat.PROGRAM);
        Tap tap = chat.open(SOCKET, service, "/rooms/a");
        assertThat(tap.send("{\"text\": \"hello\"}").texts(1)).containsExactly("hello");

        service.swap(Chat.PROGRAM.replace("service Chat {", "service Chat { errors: shape") + """
                fn shape(problem: Problem) -> { status: Int, body: { why: String } } {
                  return { status: problem.status, body: { why: problem.code } }
                }""");
        assertThat(tap.send("{}").next().toString()).isEqualTo("{\"error\":{\"why\":\"validation_failed\"}}");

        service.swap("service Chat {}");
        assertThat(tap.awaitEnd()).isEqualTo("reloaded");
    }

    @Test
    void aShutdownEndsStreamsAndSaysWhereToResume() {
        TestService staying = chat.start(Chat.PROGRAM);
        post(staying, "a", "earlier");
        List<Tap> taps;
        try (TestService leaving = TestService.startOn(chat.url, 2, Chat.PROGRAM, chat.clock)) {
            taps = List.of(chat.open(EVENTS, leaving, "/rooms/a"), chat.open(SOCKET, leaving, "/rooms/a"));
        }
        post(staying, "a", "meanwhile");
        for (Tap tap : taps) {
            assertThat(tap.awaitEnd()).isEqualTo("shutdown");
            assertThat(chat.open(EVENTS, staying, "/rooms/a", "Last-Event-ID", tap.lastId())
                            .texts(1))
                    .containsExactly("meanwhile");
        }
    }
}
