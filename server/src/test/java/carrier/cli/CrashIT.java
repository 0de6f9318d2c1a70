package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.Turnstile;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import carrier.project.Folder;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class CrashIT {
    @TempDir
    private Path scratch;

    @Test
    void aRetryAfterAKillRunsOnlyWhatHadNotCommitted() throws Exception {
        new Folder(scratch).write("src/main.carrier", Turnstile.SOURCE + """
                service Fares {}
                model Fare { id: UUID }
                route POST "/fares" public idempotent -> Fare {
                  handler {
                    let fare = Fare.create({})
                    pause()
                    return fare
                  }
                }
                """);
        DatabaseUrl url = TestDatabase.create();
        String serve = "export DATABASE_URL='" + TestDatabase.environmentUrl(url) + "'; carrier serve --port 0";
        TestResponse committed;
        try (Jar doomed = new Jar(scratch, serve)) {
            TestClient client = new TestClient(doomed.port());
            committed = pay(client, "before");
            try (Turnstile turnstile = new Turnstile(url)) {
                CompletableFuture<TestResponse> cut = Concurrently.start(() -> pay(client, "during"));
                turnstile.awaitWaiting(1);
                doomed.kill();
                assertThat(cut.exceptionally(lost -> null).join()).isNull();
            }
        }
        try (Jar next = new Jar(scratch, serve)) {
            TestClient client = new TestClient(next.port());
            assertThat(pay(client, "before").expect(200)).isEqualTo(committed.expect(200));
            pay(client, "during").expect(200);
        }
        assertThat(Sql.value(url, "select count(*) from fares")).isEqualTo("2");
    }

    private static TestResponse pay(TestClient client, String key) {
        return client.with("Idempotency-Key", key).post("/fares", null);
    }
}
