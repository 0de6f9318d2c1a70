package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.postgres.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a start in production loads before its first answer from a database that is up to date. */
@Timeout(300)
class StartIT {
    private static final List<String> HEAVY = List.of(
            "org.jooq.",
            "com.fasterxml.jackson.databind.deser.",
            "com.fasterxml.jackson.databind.ser.",
            "io.swagger.",
            "org.eclipse.lsp4j.",
            "com.google.gson.",
            "org.eclipse.jetty.websocket.",
            "carrier.http.stream.Relay",
            "io.micrometer.",
            "io.prometheus.",
            "redis.clients.",
            "com.cronutils.",
            "com.nimbusds.oauth2.",
            "org.bouncycastle.",
            "org.apache.commons.",
            "jdk.internal.net.http.");

    @TempDir
    private Path scratch;

    @Test
    void noHeavyLibraryIsLoaded() throws Exception {
        String inProduction = "export CARRIER_ENV=production HOST=127.0.0.1 JWT_SECRET=%s DATABASE_URL='%s'\ncd '%s'\n"
                .formatted(
                        UUID.randomUUID(),
                        TestDatabase.environmentUrl(TestDatabase.create()),
                        Jar.CHECKOUT.resolve("samples/inventory"));
        succeed(inProduction + "carrier migrate up");
        String token = succeed(inProduction + "carrier token --roles buyer").strip();

        String logged = "export JAVA_TOOL_OPTIONS=-Xlog:class+load::none\n";
        try (Jar server = new Jar(scratch, inProduction + logged + "carrier serve --port 0")) {
            new TestClient(server.port()).as(token).get("/parts").expect(200);

            List<String> loaded = server.out().lines().toList();
            assertThat(loaded).anyMatch(line -> line.startsWith("carrier.model.store.Pages "));
            assertThat(HEAVY).noneMatch(library -> loaded.stream().anyMatch(line -> line.startsWith(library)));
        }
    }

    private String succeed(String line) throws IOException, InterruptedException {
        try (Jar command = new Jar(scratch, line)) {
            int code = command.exitCode();
            assertThat(code).as(command.err()).isZero();
            return command.out();
        }
    }
}
