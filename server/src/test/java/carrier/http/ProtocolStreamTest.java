package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.Sql;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Who hears of the versions of a protocol's instances. */
class ProtocolStreamTest {
    private static final String PROGRAM = """
            service Desk {}
            auth jwt Auth { issuer: "desk" audience: "desk" secret: "a secret of thirty-two characters" }
            event Changed { text: String }
            type Count { n: Int }
            middleware open {
              headers { x_closed: Bool = false }
              handler { guard !headers.x_closed else fail("forbidden", "Closed") }
            }
            protocol Loan at "/loans" protect Auth roles [member] use open {
              parties { lender: auth.party("email")  borrower }
              states { initial out  final late }
              due_at: Time?
              note: String = "" @readonly
              permission remark(text: String) by lender {
                self.note = text
                require(text != "undo", "Undone")
              }
              permission pass(to: Party) by borrower { self.parties.borrower = to }
              permission show(to: Party) by lender { self.observers = map.set(self.observers, "guest", to) }
              permission recall() by lender { self.due_at = time.now() }
              deadline self.due_at in out { become late }
            }
            protocol Memo { parties { author: auth.party("email") } }
            stream "/changes" public { send Changed }
            route POST "/memos" protect Auth -> Int {
              handler {
                transaction {
                  Memo.create({})
                  emit Changed { text: "memo" }
                }
                return sql.one_as("Count", "select count(*) as n from carrier.events")?.n ?? 0
              }
            }
            """;

    @AutoClose
    private final Chat chat = new Chat();

    private final TestService service = chat.start(PROGRAM);
    private final TestClient lender = service.as(token("lender", "north"));

    @ParameterizedTest
    @EnumSource
    void eachVersionReachesThoseItLeavesAsReaders(Tap.Kind kind) {
        TestService replica = chat.start(PROGRAM);
        Tap first = listen(kind, replica, "first", "");
        Tap second = listen(kind, replica, "second", "");
        Tap guest = listen(kind, replica, "guest", "");

        String loan = lend("first");
        lender.post(loan + "/remark", Map.of("text", "undo")).expect(422);
        lender.post(loan + "/remark", Map.of("text", "")).expect(200);
        service.as(token("first", "south"))
                .post(loan + "/pass", Map.of("to", party("second")))
                .expect(200);
        lender.post(loan + "/show", Map.of("to", party("guest"))).expect(200);
        lender.post(loan + "/recall", null).expect(200);

        assertThat(first.next()).isEqualTo(TestResponse.parse("""
                {"id": "1", "event": "Loan.Changed",
                 "data": {"id": "%s", "state": "out", "version": 1, "permission": "create"}}""".formatted(loan.substring("/loans/".length()))));
        assertThat(versions(second, 4)).containsExactly("2 pass out", "3 show out", "4 recall out", "5 deadline late");
        assertThat(versions(guest, 3)).containsExactly("3 show out", "4 recall out", "5 deadline late");
        lend("first");
        assertThat(versions(first, 1)).containsExactly("1 create out");
        assertThat(versions(listen(kind, service, "first", "&last_event_id=0"), 2))
                .containsExactly("1 create out", "1 create out");
        assertThat(versions(listen(kind, service, "second", "&last_event_id=3"), 1))
                .containsExactly("4 recall out");
    }

    @Test
    void itHasTheProtocolsProtectionAndMiddleware() {
        service.get("/loans/stream").expect(401);
        service.as(service.token()).get("/loans/stream").expect(403);
        lender.with("X-Closed", "true").get("/loans/stream").expect(403);
    }

    @Test
    void nothingElseSeesItsEvents() throws SQLException {
        Tap plain = chat.open(Tap.Kind.EVENTS, service, "/changes");
        lend("first");

        assertThat(service.as(service.token()).post("/memos", null).expect(200).asInt())
                .isEqualTo(1);
        assertThat(plain.texts(1)).containsExactly("memo");
        assertThat(Sql.value(chat.url, "select string_agg(name, ' ' order by id) from carrier.events"))
                .isEqualTo("Loan.Changed Changed");
        assertThat(Sql.value(chat.url, "select string_agg(payload::text, ' ') from carrier.events"))
                .doesNotContain("example.com");
    }

    @Test
    void itGoesOnAfterAReload() {
        Tap first = listen(Tap.Kind.EVENTS, service, "first", "");
        service.swap(PROGRAM + "fn one() -> Int { return 1 }");
        lend("first");

        assertThat(versions(first, 1)).containsExactly("1 create out");
    }

    private String lend(String to) {
        return "/loans/"
                + lender.post("/loans", Map.of("parties", Map.of("borrower", party(to))))
                        .expect(201)
                        .get("id")
                        .asText();
    }

    private Tap listen(Tap.Kind kind, TestService replica, String who, String more) {
        return chat.open(kind, replica, "/loans/stream?access_token=" + token(who, "south") + more);
    }

    private String token(String who, String tenant) {
        return service.tokenOf(who + "@example.com", tenant, "member");
    }

    private static Map<String, String> party(String who) {
        return Map.of("email", who + "@example.com");
    }

    private static List<String> versions(Tap tap, int count) {
        return Stream.generate(() -> tap.next().get("data"))
                .limit(count)
                .map(data -> data.get("version") + " " + data.get("permission").asText() + " "
                        + data.get("state").asText())
                .toList();
    }
}
