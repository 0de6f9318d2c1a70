package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.project.Folder;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class JarIT {
    private static final Map<String, String> ADA = Map.of("email", "ada@example.com", "password", "naïve horse ");

    @TempDir
    private Path scratch;

    @Test
    void theSampleServesWithNoSetUp() throws Exception {
        String sample = Jar.CHECKOUT.resolve("samples/hello").toString();
        try (Jar server = new Jar(
                scratch, "cp -R '" + sample + "/src' '" + sample + "/carrier.toml' . && carrier serve --port 0")) {
            TestClient anyone = new TestClient(server.port());
            TestClient ada = anyone.as(signUp(anyone));
            assertThat(ada.get("/me").expect(200).get("name").asText()).isEqualTo("Ada");

            Map<String, String> book = Map.of("title", "Война и мир", "author", "Толстой");
            anyone.post("/books", book).expectProblem(401, "unauthorized");
            String path =
                    "/books/" + ada.post("/books", book).expect(201).get("id").asText();
            ada.patch(path, Map.of("stars", 6)).expectProblem(422, "validation_failed");
            ada.patch(path, Map.of("stars", 5, "shelf", "finished")).expect(200);
            JsonNode found = anyone.get("/books?shelf=finished&stars=4").expect(200);
            assertThat(found.at("/items/0/title").asText()).isEqualTo("Война и мир");
            ada.delete(path).expectProblem(403, "forbidden");
            assertThat(anyone.get("/openapi.json").expect(200).get("paths").has("/books/{id}"))
                    .isTrue();
            assertThat(anyone.get("/docs").status()).isEqualTo(200);

            server.terminate();
            assertThat(server.exitCode()).isZero();
            assertThat(server.err()).isEmpty();
            assertThat(scratch.resolve(".carrier/data/cluster/postmaster.pid")).doesNotExist();
        }
    }

    @Test
    void aNewProjectTakesAnAdminWhileItServesAndKeepsWritesThroughAKill() throws Exception {
        assertThat(succeed("carrier new 'my projects/лавка №1'")).contains("cd 'my projects/лавка №1'");
        String inside = "cd 'my projects/лавка №1' && ";
        try (Jar server = new Jar(scratch, inside + "carrier serve src/ --port 0")) {
            TestClient anyone = new TestClient(server.port());
            succeed(inside + "printf 'naïve horse \\r\\n' | carrier user add ada@example.com --roles admin");
            String token = anyone.post("/auth/login", ADA)
                    .expect(200)
                    .get("access_token")
                    .asText();
            anyone.as(token)
                    .post("/products", Map.of("name", "Tea", "price", "4.50"))
                    .expect(201);
            server.kill();
        }
        try (Jar server = new Jar(scratch, inside + "carrier serve src/ --port 0")) {
            JsonNode page = new TestClient(server.port()).get("/products").expect(200);
            assertThat(page.at("/items/0/price").asText()).isEqualTo("4.50");
        }
    }

    @Test
    void textInOtherScriptsArrivesWholeOrIsRefused() throws Exception {
        new Folder(scratch)
                .write("src/каталог.carrier", "service A { openapi { title: env(\"TITLE\") } } type T { a: B }");
        try (Jar check = new Jar(scratch, "carrier check src/каталог.carrier")) {
            assertThat(check.exitCode()).isEqualTo(1);
            assertThat(check.err()).contains("--> src/каталог.carrier:1:");
        }
        new Folder(scratch).write("src/каталог.carrier", "service A { openapi { title: env(\"TITLE\") } }");
        assertThat(succeed("export TITLE='Café 東京'; carrier openapi")).contains("Café 東京");
        try (Jar latin = new Jar(scratch, "export TITLE=$(printf 'Caf\\351'); carrier openapi")) {
            assertThat(latin.exitCode()).isEqualTo(1);
            assertThat(latin.err()).contains("TITLE", "UTF-8").hasLineCount(1);
        }
    }

    @Test
    void theJarKnowsItsVersion() throws Exception {
        assertThat(succeed("carrier --version")).matches("carrier \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    /** Registers, logs in and refreshes, and gives the last access token. */
    private static String signUp(TestClient anyone) {
        Map<String, String> account = Map.of("email", ADA.get("email"), "password", ADA.get("password"), "name", "Ada");
        anyone.post("/auth/register", account).expect(201);
        String refresh =
                anyone.post("/auth/login", ADA).expect(200).get("refresh_token").asText();
        return anyone.post("/auth/refresh", Map.of("refresh_token", refresh))
                .expect(200)
                .get("access_token")
                .asText();
    }

    private String succeed(String line) throws IOException, InterruptedException {
        try (Jar command = new Jar(scratch, line)) {
            assertThat(command.exitCode()).as(command.err()).isZero();
            return command.out();
        }
    }
}
