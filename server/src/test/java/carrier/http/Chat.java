package carrier.http;

import carrier.auth.MovingClock;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Replicas of a service with streams on one database, and their subscribers. All end when it closes. */
final class Chat implements AutoCloseable {
    static final String PROGRAM = """
            service Chat { server { max_body_bytes: 2000000 cors_origins: ["https://app.example.com"] } }
            auth jwt Auth { issuer: "chat" audience: "chat" secret: "a secret of thirty-two characters" }
            event Posted { room: String  text: String }

            stream "/rooms/{room}" public {
              params { room: String @length(max: 10) }
              send Posted where event.room == params.room
              receive: { text: String @length(min: 1) }
              handler {
                transaction {
                  emit Posted { room: params.room, text: input.text }
                  guard input.text != "undo" else fail("conflict", "Undone")
                }
              }
            }

            route POST "/rooms/{room}" public {
              params { room: String }
              input: { texts: String[] }
              handler { transaction { for text in input.texts { emit Posted { room: params.room, text: text } } } }
            }
            """;

    final DatabaseUrl url = TestDatabase.create();
    final MovingClock clock = new MovingClock();
    private final Deque<AutoCloseable> owned = new ArrayDeque<>();

    TestService start(String source) {
        return startThrough(url, source);
    }

    TestService startThrough(DatabaseUrl through, String source) {
        return own(TestService.startOn(through, 4, source, clock));
    }

    Tap open(Tap.Kind kind, TestClient service, String path, String... headers) {
        return own(Tap.open(kind, service, path, headers));
    }

    <T extends AutoCloseable> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    static void post(TestClient service, String room, String... texts) {
        service.post("/rooms/" + room, Map.of("texts", List.of(texts))).expect(204);
    }

    /** The statement with which another replica stores an event, if it dies before it can announce it. */
    static String storing(String room, String text) {
        return "insert into carrier.events (name, payload, created_at) values ('Posted', '{\"room\": \"%s\", \"text\": \"%s\"}', now())"
                .formatted(room, text);
    }

    static boolean hasOpen(TestService service, int streams) {
        return service.deployment().facilities().metrics().openStreams().sum() == streams;
    }

    @Override
    public void close() throws Exception {
        while (!owned.isEmpty()) {
            owned.pop().close();
        }
    }
}
