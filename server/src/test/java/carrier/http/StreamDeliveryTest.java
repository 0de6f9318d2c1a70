package carrier.http;

import static carrier.http.Chat.post;
import static carrier.http.Tap.Kind.EVENTS;
import static carrier.http.Tap.Kind.SOCKET;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.postgres.Sql;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which events reach a subscriber, and in what order. */
class StreamDeliveryTest {
    private final Chat chat = new Chat();

    @AfterEach
    void stop() throws Exception {
        chat.close();
    }

    @ParameterizedTest
    @EnumSource
    void aSubscriberGetsItsTenantsLaterEventsFromAnyReplica(Tap.Kind kind) throws SQLException {
        TestService one = chat.start(Chat.PROGRAM);
        TestService two = chat.start(Chat.PROGRAM);
        String acme = one.tokenOf("a@example.com", "acme");
        post(one, "a", "numbered before");
        Sql.execute(chat.url, Chat.storing("a", "not numbered before"));
        Tap nobody = chat.open(kind, two, "/rooms/a");
        Tap member = chat.open(kind, two, "/rooms/a?access_token=" + acme);

        post(one.as(acme), "b", "another room");
        post(one.as(one.tokenOf("b@example.com", "other")), "a", "another tenant");
        post(one, "a", "no tenant");
        post(one.as(acme), "a", "two\n\nlines, größer 😀");
        post(one, "a", "last");

        assertThat(member.next()).isEqualTo(TestResponse.parse("""
                {"id": "6", "event": "Posted", "data": {"room": "a", "text": "two\\n\\nlines, größer 😀"}}"""));
        assertThat(nobody.texts(2)).containsExactly("no tenant", "last");
        Tap resumed = chat.open(kind, one, "/rooms/a?last_event_id=0&access_token=" + acme);
        assertThat(resumed.next().get("id").asText()).isEqualTo("6");
        assertThat(two.log()).noneMatch(line -> line.contains(acme));
    }

    @ParameterizedTest
    @EnumSource
    void aPublicStreamTakesTheTokenOfAnyAuthWhateverItsScheme(Tap.Kind kind) {
        TestService issuer = chat.start(Chat.PROGRAM);
        String acme = issuer.tokenOf("a@example.com", "acme");
        String robots = "auth jwt Robots { issuer: \"r\" audience: \"r\" secret: \"another\" scheme: \"Token\" }\n";
        Tap tap = chat.open(kind, chat.start(robots + Chat.PROGRAM), "/rooms/a?access_token=" + acme);
        post(issuer, "a", "no tenant");
        post(issuer.as(acme), "a", "acme");
        assertThat(tap.texts(1)).containsExactly("acme");
    }

    @Test
    void aLateCommitFollowsThoseThatOvertookIt() throws SQLException {
        TestService service = chat.start(Chat.PROGRAM);
        String id;
        try (Connection slow = DriverManager.getConnection(chat.url.jdbcUrl(), chat.url.properties());
                Statement statement = slow.createStatement()) {
            slow.setAutoCommit(false);
            statement.execute(Chat.storing("a", "slow"));
            Tap first = chat.open(EVENTS, service, "/rooms/a");
            post(service, "a", "fast");
            id = first.next().get("id").asText();
            slow.commit();
            assertThat(first.texts(1)).containsExactly("slow");
        }
        Tap resumed = chat.open(EVENTS, chat.start(Chat.PROGRAM), "/rooms/a?last_event_id=0", "Last-Event-ID", id);
        post(service, "a", "next");
        assertThat(resumed.texts(2)).containsExactly("slow", "next");
    }

    @Test
    void allSubscribersSeeOneOrderWhileReplicasWriteAndSubscribersCome() {
        List<TestService> replicas = List.of(chat.start(Chat.PROGRAM), chat.start(Chat.PROGRAM));
        Queue<Tap> taps = new ConcurrentLinkedQueue<>();
        Concurrently.all(6, writer -> {
            for (int n = 0; n < 40; n++) {
                post(replicas.get(n % 2), "a", writer + "-" + n);
                if (n == writer * 6) {
                    taps.add(Tap.open(
                            n % 4 == 0 ? EVENTS : SOCKET, replicas.get(writer % 2), "/rooms/a?last_event_id=0"));
                }
            }
            return writer;
        });
        taps.forEach(chat::own);
        List<List<String>> seen = taps.stream().map(tap -> tap.texts(240)).toList();
        assertThat(seen.get(0)).doesNotHaveDuplicates();
        assertThat(seen).hasSize(6).containsOnly(seen.get(0));
    }

    @Test
    void aLongHistoryIsReadInPagesThroughIndexesAndMeetsTheLiveEvents() throws SQLException {
        TestService service = chat.start(
                Chat.PROGRAM.replace("send Posted", "send Left send Posted") + "event Left { text: String }");
        chat.open(EVENTS, service, "/rooms/quiet");
        Sql.execute(chat.url, """
                insert into carrier.events (name, payload, tenant, created_at)
                select case when n % 70 = 0 then 'Left' else 'Posted' end, jsonb_build_object('room', 'a', 'text', n::text),
                  case when n % 10 <> 0 then 'other' end, now()
                from generate_series(1, 10000) n""");
        TestService other = chat.start(
                Chat.PROGRAM.replace("send Posted", "send Left send Posted") + "event Left { text: String }");
        Tap tap = chat.open(SOCKET, other, "/rooms/a?last_event_id=10");
        post(service, "a", "10010");
        assertThat(tap.texts(1000))
                .isEqualTo(IntStream.rangeClosed(2, 1001).mapToObj(n -> n + "0").toList());

        assertThat(rowsReadBy("earlier_events('', '{Posted}', 5000, 10000, 10, 99999)"))
                .isBetween(10L, 20L);
        assertThat(rowsReadBy("earlier_events('rare', '{Posted}', 0, 10000, 10, 99999)"))
                .isLessThan(10);
        assertThat(rowsReadBy("latest_events('{Posted}', 5000, 10000, 10, 99999)"))
                .isBetween(10L, 20L);
        assertThat(rowsReadBy("number_events(10)")).isLessThan(10);
    }

    private long rowsReadBy(String call) throws SQLException {
        try (Connection connection = DriverManager.getConnection(chat.url.jdbcUrl(), chat.url.properties());
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("select * from carrier." + call);
            try (ResultSet read = statement.executeQuery("select seq_tup_read + idx_tup_fetch"
                    + " from pg_stat_xact_user_tables where relid = 'carrier.events'::regclass")) {
                read.next();
                return read.getLong(1);
            }
        }
    }

    @Test
    void noPositionIsGivenTwiceAfterEventsWereDeleted() throws SQLException {
        TestService service = chat.start(Chat.PROGRAM);
        Tap tap = chat.open(EVENTS, service, "/rooms/a");
        post(service, "a", "one", "two");
        tap.texts(2);
        Sql.execute(chat.url, "delete from carrier.events");
        post(service, "a", "three");
        assertThat(tap.next().get("id").asText()).isEqualTo("3");
    }

    @Test
    void anOutageDelaysEventsAndLosesNone() throws SQLException {
        DatabaseProxy proxy = chat.own(new DatabaseProxy(chat.url));
        TestService service = chat.startThrough(proxy.url(), Chat.PROGRAM);
        Tap tap = chat.open(SOCKET, service, "/rooms/a");
        proxy.goAway();
        Sql.execute(chat.url, Chat.storing("a", "meanwhile"));
        service.get("/rooms/a").expectProblem(503, "unavailable");
        assertThat(tap.send("{\"text\": \"refused\"}").next().at("/error/code").asText())
                .isEqualTo("unavailable");
        proxy.comeBack();
        assertThat(tap.texts(1)).containsExactly("meanwhile");
    }

    @Test
    void aMisfitAndAFailingConditionAreLoggedAndPassedOver() throws SQLException {
        TestService service = chat.start(Chat.PROGRAM + """
                stream "/ratio" public {
                  query { over: Int }
                  send Posted where 10 / (string.length(event.text) - query.over) != 99
                }""");
        Tap failing = chat.open(EVENTS, service, "/ratio?over=3");
        Tap other = chat.open(EVENTS, service, "/ratio?over=0");
        Sql.execute(
                chat.url,
                "insert into carrier.events (name, payload, created_at) values ('Posted', '{\"room\": 1}', now())");
        post(service, "a", "one", "three");

        assertThat(failing.texts(1)).containsExactly("three");
        assertThat(other.texts(2)).containsExactly("one", "three");
        assertThat(service.log())
                .anyMatch(line -> line.contains("A stored Posted is not sent") && line.contains("`text` is required"))
                .anyMatch(line -> line.contains("The `where` of /ratio failed") && line.contains("src/main.carrier"));
    }

    @Test
    void aConditionSeesHiddenFieldsThatNeitherSubscribersNorSqlDo() {
        String quiet = """
                service Desk {}
                model Note { id: Int  text: String  secret: Bool = false @hidden }
                event Noted { note: Note }
                route POST "/notes" public -> Json[] {
                  input: { text: String  secret: Bool }
                  handler {
                    emit Noted { note: Note.create({ text: input.text, secret: input.secret }) }
                    return sql.list_as("Json", "select to_jsonb(e) from carrier.events e")
                  }
                }
                """;
        TestService service = chat.start(quiet);
        service.post("/notes", Map.of("text", "unjudged", "secret", true)).expect(200);
        service.swap(quiet + "stream \"/notes\" public { send Noted where !event.note.secret }");
        Tap tap = chat.open(EVENTS, service, "/notes?last_event_id=0");
        service.post("/notes", Map.of("text", "kept back", "secret", true)).expect(200);
        JsonNode rows =
                service.post("/notes", Map.of("text", "open", "secret", false)).expect(200);

        JsonNode note = tap.next().at("/data/note");
        assertThat(note.get("text").asText()).isEqualTo("open");
        assertThat(note.has("secret")).isFalse();
        assertThat(rows.toString()).contains("kept back").doesNotContain("secret");
    }

    @Test
    void aProgramWithNoStreamNumbersNothing() throws SQLException {
        TestService service = chat.start(Chat.PROGRAM.replaceFirst("(?s)stream .*?\n}\n", ""));
        post(service, "a", "one");
        assertThat(service.database().pools()).hasSize(1);
        assertThat(Sql.value(chat.url, "select count(position) from carrier.events"))
                .isEqualTo("0");
    }

    @Test
    void readersThatStopAreDroppedWhileABurstReachesTheOthers() throws IOException {
        TestService service = chat.start(Chat.PROGRAM);
        Wire events = chat.own(new Wire(service)).head("GET /rooms/a");
        Wire socket = chat.own(new Wire(service)).head("GET /rooms/a", StreamAdmissionTest.UPGRADE);
        assertThat(List.of(events.receive().status(), socket.receive().status()))
                .containsExactly(200, 101);
        List<Tap> healthy = List.of(chat.open(EVENTS, service, "/rooms/a"), chat.open(SOCKET, service, "/rooms/a"));
        List<String> texts = IntStream.range(0, 2020)
                .mapToObj(n -> n + "x".repeat(n < 20 ? 1_000_000 : 10))
                .toList();

        texts.subList(0, 20).forEach(text -> post(service, "a", text));
        post(service, "a", texts.subList(20, 2020).toArray(String[]::new));

        healthy.forEach(tap -> assertThat(tap.texts(2020).equals(texts)).isTrue());
        Tap.await(() ->
                service.log().stream().filter(line -> line.contains("too_slow")).count() == 2);
        assertThat(Chat.hasOpen(service, 2)).isTrue();
    }
}
