package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.database.Works;
import carrier.http.TestClient;
import carrier.http.TestService;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.EmbeddedPostgres;
import carrier.postgres.PgBouncer;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tenants that share connections never see each other's rows, however the service reaches its database. */
class TenantIsolationIT {
    private static final int TENANTS = 6;

    /** The driver names a statement at its fifth run, and PostgreSQL may keep a plan five runs later. */
    private static final int ROUNDS = 12;

    private static final String SOURCE = """
            service Notes {}
            auth jwt Auth { issuer: "notes" audience: "notes" secret: "a secret that is long enough for HMAC" }
            model Note { id: Int  org: String  text: String }
            policy Note { tenant_field: org }
            crud Note at "/notes" {
              list: protect Auth
              get: protect Auth
              create: protect Auth
              searchable { text }
            }
            route GET "/raw" protect Auth -> String[] {
              handler { return sql.list_as("String", "select org from notes") }
            }
            route GET "/anonymous" public -> Int { handler { return Note.count({}) } }
            route GET "/around-system" protect Auth -> Int[] {
              handler {
                transaction {
                  let before = Note.count({})
                  let shared = sharedNotes()
                  return [before, shared, Note.count({})]
                }
              }
            }
            action sharedNotes() -> Int { system { return Note.count({ org: "nobody's" }) } }
            """;

    enum Login {
        SUPERUSER,
        PLAIN_OWNER;

        DatabaseUrl newDatabase() {
            return this == SUPERUSER ? TestDatabase.create() : TestDatabase.createForPlainOwner();
        }
    }

    @Test
    void onTheEmbeddedServer() {
        try (EmbeddedPostgres embedded = EmbeddedPostgres.scratch()) {
            interleaveTenants(embedded.url(), 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void onAServerOfItsOwn(Login login) {
        interleaveTenants(login.newDatabase(), 2);
    }

    @ParameterizedTest
    @EnumSource
    void behindPgBouncer(Login login, @TempDir Path folder) throws IOException {
        DatabaseUrl url = login.newDatabase();
        try (PgBouncer pooler = new PgBouncer(url, folder)) {
            interleaveTenants(pooler.url(), TENANTS);
        }
    }

    private static void interleaveTenants(DatabaseUrl url, int poolSize) {
        try (TestService service = TestService.startOn(url, poolSize, SOURCE, Clock.systemUTC())) {
            Database database = service.deployment().database();
            Works.script(database, "insert into notes (org, text) values ('nobody''s', 'a note')");

            List<CompletableFuture<Void>> tenants = IntStream.range(0, TENANTS)
                    .mapToObj(n -> CompletableFuture.runAsync(
                            () -> writeAndRead(service, "tenant " + n), task -> new Thread(task).start()))
                    .toList();
            tenants.forEach(CompletableFuture::join);

            assertThat(Works.column(database, "select count(*) from notes"))
                    .containsExactly(String.valueOf(TENANTS * ROUNDS + 1));
        }
    }

    private static void writeAndRead(TestService service, String tenant) {
        TestClient client = service.as(service.tokenOf("user@example.com", tenant));
        Database database = service.deployment().database();
        for (int count = 1; count <= ROUNDS; count++) {
            List<String> own = Collections.nCopies(count, tenant);
            client.post("/notes", "{\"text\": \"a note\"}").expect(201);

            assertThat(client.get("/notes?q=note").expect(200).findValuesAsText("org"))
                    .isEqualTo(own);
            assertThat(client.get("/raw").expect(200).valueStream().map(JsonNode::asText))
                    .isEqualTo(own);
            assertThat(client.get("/around-system").text()).isEqualTo("[" + count + ",1," + count + "]");
            client.get("/notes/1").expect(404);
            assertThat(service.get("/anonymous").text()).isEqualTo("0");
            assertThat(
                            Works.column(
                                    database,
                                    "select current_user = session_user and coalesce(current_setting('carrier.current_tenant', true), '') = ''"))
                    .as("a connection keeps nothing of the caller before")
                    .containsExactly("t");
        }
    }
}
