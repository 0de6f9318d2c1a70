package carrier.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import carrier.database.Callers;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.http.TestClient;
import carrier.http.TestService;
import carrier.postgres.TestDatabase;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Edits of a protocol that has a stored instance, in the database of a plain owner. */
@Timeout(90)
class SchemaChangesTest {
    private static final String PROGRAM = """
            service Notes {}
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
            protocol Note at "/notes" protect Auth {
              parties { author: auth.party("email")  reader }
              states { initial draft }
              text: String = "a"
              permission edit() by author { self.text = self.text + "a" }
            }
            """;
    private static final String HEAD = PROGRAM.substring(0, PROGRAM.indexOf("protocol"));

    private final TestService service =
            TestService.startOn(TestDatabase.createForPlainOwner(), 2, PROGRAM, Clock.systemUTC());
    private final TestClient author = user("author");
    private final String id = author.post(
                    "/notes", Map.of("parties", Map.of("reader", Map.of("email", "reader@example.com"))))
            .expect(201)
            .get("id")
            .asText();
    private final String path = "/notes/" + id;

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void anInstanceAndItsHistoryOutlastNewFieldsStatesAndNames() {
        String grown = PROGRAM.replace("initial draft", "initial draft  final done")
                .replace("permission", "pages: Int = 3  permission end() by author { become done }  permission");
        service.swap(grown);
        assertThat(author.post(path + "/edit", null).expect(200).get("pages").asInt())
                .isEqualTo(3);

        service.swap(grown.replace("protocol Note", "protocol Memo @renamed_from(Note)"));
        author.post(path + "/end", null).expect(200);
        assertThat(author.get(path + "/history").expect(200).findValuesAsText("permission"))
                .containsExactly("create", "edit", "end");
        assertReaders("author", "reader");

        assertThatThrownBy(() -> service.swap(PROGRAM.replace("protocol Note", "protocol Memo")))
                .hasMessageContaining("still holds `done`");
    }

    @Test
    void aChangeOfPartiesWaitsForTheStatementThatItsRefusalGives() {
        String renamed = PROGRAM.replace("  reader }", "  guest }");
        followRefusal(renamed, "have the party `reader`, which is gone");
        assertReaders("author", "reader");

        followRefusal(PROGRAM.replace("  reader }", " }"), "have the party `guest`, which is gone");
        assertReaders("author");

        followRefusal(PROGRAM, "lack the party `reader`");
        assertReaders("author");
        author.post(path + "/edit", null).expect(200);
    }

    @Test
    void aProtocolThatWasRemovedOrAModelComesBackAsItWas() {
        service.swap(HEAD + "model Other { id: UUID }");
        service.swap(PROGRAM);
        assertReaders("author", "reader");

        service.swap(HEAD + "model Note { id: UUID  text: String }\ncrud Note at \"/notes\" { get: protect Auth }");
        assertThat(service.deployment().warnings()).anyMatch(warning -> warning.contains("no longer a protocol"));
        user("stranger").get(path).expect(200);

        service.swap(PROGRAM);
        assertReaders("author", "reader");
        assertThat(author.post(path + "/edit", null).expect(200).get("version").asInt())
                .isEqualTo(2);
    }

    @Test
    void aModelWithRowsCannotBecomeAProtocol() {
        service.swap(PROGRAM + "model Card { id: UUID }");
        run("insert into cards values (gen_random_uuid())");
        String protocol = PROGRAM + "protocol Card { parties { owner } }";

        assertThatThrownBy(() -> service.swap(protocol))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("1 row");

        run("delete from cards");
        service.swap(protocol);
        assertThat(Works.column(service.database(), "select policyname from pg_policies where tablename = 'cards'"))
                .containsExactlyInAnyOrder("carrier_login", "carrier_readers");
    }

    @Test
    void rowSecurityThatWasDroppedIsRepaired() {
        for (String damage :
                List.of("drop policy carrier_readers on notes", "alter table notes disable row level security")) {
            run(damage);
            service.swap(PROGRAM);
            assertThat(service.deployment().warnings())
                    .singleElement()
                    .asString()
                    .contains("row security");
            assertReaders("author", "reader");
        }
    }

    @Test
    void aCallersSqlCannotReadTheHistory() {
        service.swap(PROGRAM + "action some() -> Int { return sql.exec(\"select from notes\") }");

        assertThatThrownBy(() -> Callers.column(
                        service.database(), Callers.of("author", null), "select id from carrier.versions"))
                .hasStackTraceContaining("permission denied");
    }

    /** Runs the last statement that the refusal of a program offers, and serves the program. */
    private void followRefusal(String program, String words) {
        String refusal =
                catchThrowableOfType(Refusal.class, () -> service.swap(program)).getMessage();
        assertThat(refusal).contains(words);
        int start = refusal.lastIndexOf("`update") + 1;
        run(refusal.substring(start, refusal.indexOf('`', start)));
        service.swap(program);
    }

    private void assertReaders(String... names) {
        assertThat(Stream.of("author", "reader", "stranger")
                        .filter(name -> user(name).get(path).status() == 200))
                .containsExactly(names);
    }

    private TestClient user(String name) {
        return service.as(service.tokenOf(name + "@example.com", null));
    }

    private void run(String sql) {
        Works.script(service.database(), sql);
    }
}
