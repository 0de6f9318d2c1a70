package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.postgres.TestDatabase;
import carrier.project.Folder;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Builds a new project, and runs its jar where none of its files are. */
@Timeout(300)
class BuildIT {
    private static final String BUILT = ".carrier/build/cafe-no1.jar";

    @TempDir
    private static Path scratch;

    private static Path project;

    @BeforeAll
    static void build() throws Exception {
        succeed("carrier new 'Café №1'");
        succeed("mv 'Café №1' shop");
        project = scratch.resolve("shop");
        new Folder(project)
                .write("sql/one.sql", "create view one as select 1 as n")
                .write("src/sql/one.carrier", """
                        route GET "/one" public -> Int { handler { return sql.one_as("Int", "select n from one") } }""");
        Invocation.of(Map.of(), "", "migrate", "generate", "--project", project.toString())
                .succeeds();
        succeed("mv shop/src/products.carrier shop/src/товары.carrier && carrier build shop");
    }

    @Test
    void theJarHoldsTheProgramAndNoSecretTestOrState() throws IOException {
        List<String> names = new ArrayList<>();
        try (ZipFile jar = new ZipFile(project.resolve(BUILT).toFile());
                ZipInputStream program = new ZipInputStream(jar.getInputStream(jar.getEntry("META-INF/program.zip")))) {
            for (ZipEntry entry = program.getNextEntry(); entry != null; entry = program.getNextEntry()) {
                names.add(entry.getName());
            }
        }
        assertThat(names)
                .containsExactlyInAnyOrder(
                        "carrier.toml",
                        "migrations/0001_initial.json",
                        "migrations/0001_initial.sql",
                        "sql/one.sql",
                        "src/accounts.carrier",
                        "src/main.carrier",
                        "src/sql/one.carrier",
                        "src/товары.carrier");
        assertThat(project.resolve(".carrier/manifest.json")).content().contains("Product");
        assertThat(project.resolve(".carrier/openapi.json")).content().contains("/products");
        assertThat(project.resolve("Dockerfile")).content().contains(" " + BUILT + " ");
    }

    @Test
    void theSameSourcesGiveTheSameBytesAnywhere() throws Exception {
        succeed("mkdir copy && cp -R shop/* copy && export TZ=Asia/Tokyo && carrier build copy --no-sql");
        assertThat(Files.mismatch(project.resolve(BUILT), scratch.resolve("copy/" + BUILT)))
                .isEqualTo(-1);
    }

    @Test
    void aDockerfileThatWouldTakeTheJarOfAnEarlierNameIsPointedOut() throws Exception {
        String build = "carrier build renamed --no-sql 2>&1";
        assertThat(succeed("cp -R shop renamed && " + build)).doesNotContain("Dockerfile");

        new Folder(scratch).write("renamed/carrier.toml", "[package]\nname = \"tea\"\n");
        assertThat(succeed(build)).contains("The Dockerfile copies cafe-no1.jar", "change that name to tea.jar");
    }

    @Test
    void aJarInAFolderThatJavaCannotReadItFromSaysSo() throws Exception {
        assertThat(refusal("mkdir 'go!' && cp shop/" + BUILT + " 'go!/a.jar' && JAR='go!/a.jar' && carrier openapi"))
                .contains("a folder whose name ends in `!`")
                .hasLineCount(1);
    }

    @Test
    void anOperatorMigratesAddsAnAdminAndServes() throws Exception {
        new Folder(scratch).write("away/.env", "malformed").write("away/src/other.carrier", "not a program");
        String built = "cd away; JAR=../shop/" + BUILT + "; export HOST=127.0.0.1 JWT_SECRET=" + "s3".repeat(16) + "; ";
        assertThat(refusal(built + "carrier")).contains("Production needs DATABASE_URL");
        assertThat(refusal(built + "carrier serve src")).contains("only the program that was built into it");

        built += "export DATABASE_URL=" + TestDatabase.environmentUrl(TestDatabase.createForPlainOwner()) + "; ";
        assertThat(succeed(built + "carrier migrate status")).contains("pending  0001_initial.sql");
        succeed(built + "echo long-enough | carrier user add ada@example.com --roles admin");
        try (Jar server = new Jar(scratch, built + "carrier --port 0")) {
            int port = server.port();
            TestClient anyone = new TestClient(port);
            String token = anyone.post("/auth/login", Map.of("email", "ada@example.com", "password", "long-enough"))
                    .expect(200)
                    .get("access_token")
                    .asText();
            anyone.as(token)
                    .post("/products", Map.of("name", "Tea", "price", "4.50"))
                    .expect(201);
            assertThat(anyone.get("/one").text()).isEqualTo("1");
            assertThat(healthCheck(port)).isZero();
            server.terminate();
            assertThat(server.exitCode()).isZero();
            assertThat(healthCheck(port)).isNotZero();
        }
        assertThat(scratch.resolve("away/.carrier")).doesNotExist();
    }

    @Test
    void aCopyOfTheStoppedEmbeddedServerOpensInAnotherFolder() throws Exception {
        String addAda = "JAR=../shop/" + BUILT
                + "; export DATABASE_URL=embedded; echo long-enough | carrier user add ada@example.com";
        succeed("mkdir old && cd old && " + addAda);
        succeed("cd old && tar -czf ../backup.tar.gz .carrier/data && rm -r .carrier");
        succeed("mkdir new && cd new && tar -xpzf ../backup.tar.gz");
        assertThat(refusal("cd new && " + addAda)).contains("`ada@example.com` was not added: the email is taken");
    }

    @Test
    void theCheckoutAndANewProjectRunTheirContainersAlike() throws IOException {
        for (Map.Entry<String, String> file :
                Map.of("Dockerfile", "\nUSER ", "compose.yaml", "\nservices:").entrySet()) {
            String own = Files.readString(Jar.CHECKOUT.resolve(file.getKey()));
            assertThat(project.resolve(file.getKey())).content().endsWith(own.substring(own.indexOf(file.getValue())));
        }
    }

    /** The exit code of the Dockerfile's own command. */
    private static int healthCheck(int port) throws IOException, InterruptedException {
        String line = Files.readAllLines(project.resolve("Dockerfile")).stream()
                .filter(text -> text.startsWith("  CMD "))
                .findFirst()
                .orElseThrow();
        ProcessBuilder check =
                new ProcessBuilder(new ObjectMapper().readValue(line.replace("CMD", ""), String[].class));
        check.environment().put("PORT", String.valueOf(port));
        return check.start().waitFor();
    }

    private static String succeed(String line) throws IOException, InterruptedException {
        try (Jar command = new Jar(scratch, line)) {
            assertThat(command.exitCode()).as(command.err()).isZero();
            return command.out();
        }
    }

    private static String refusal(String line) throws IOException, InterruptedException {
        try (Jar command = new Jar(scratch, line)) {
            assertThat(command.exitCode()).isEqualTo(1);
            return command.err();
        }
    }
}
