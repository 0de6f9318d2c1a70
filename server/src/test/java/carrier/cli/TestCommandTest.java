package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.project.Folder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class TestCommandTest {
    private static final String SERVICE = "service A {}\nroute GET \"/a\" public -> Int { handler { return 1 } }\n";

    private final Map<String, String> variables = new HashMap<>();
    private Folder folder;
    private String root;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = new Folder(temporary).write("src/main.carrier", SERVICE);
        root = temporary.toString();
    }

    static List<Path> samples() throws IOException {
        try (Stream<Path> folders = Files.list(Samples.folder(""))) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everySamplePassesTestsOfItsOwn(Path sample) {
        assertThat(run("test", sample.toString()).succeeds()).contains(" passed, 0 failed");
    }

    @Test
    void aProtocolsStreamAnswersATestAndItsEventsAreNotTheProgramsOwn() {
        folder.write("src/memo.carrier", """
                auth jwt Auth { issuer: "a" audience: "a" secret: "a secret of thirty-two characters" }
                event Changed { text: String }
                protocol Memo at "/memos" protect Auth { parties { author: auth.party("sub") } }
                """).write("tests/memo.carrier", """
                test "the stream opens" {
                  let ann = test.user()
                  assert test.post("/memos", {}, user: ann).status == 201
                  assert test.get("/memos/stream", user: ann).status == 200
                  assert test.get("/memos/stream").status == 401
                  assert array.length(test.events("Changed")) == 0
                }
                test "and again, on emptied tables" {
                  assert test.get("/memos/stream", user: test.user()).status == 200
                }
                """);

        assertThat(run("test", root).succeeds()).contains("2 passed, 0 failed");
    }

    @Test
    void aNewProjectPassesItsTests() {
        run("new", root + "/shop").succeeds();
        assertThat(run("test", root + "/shop").succeeds()).contains("3 passed, 0 failed");
    }

    @Test
    void testsDriveTheServiceAndUseNoServerThatTheEnvironmentNames() throws IOException {
        try (ServerSocket named = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "://127.0.0.1:" + named.getLocalPort();
            variables.putAll(Map.of(
                    "DATABASE_URL", "postgres" + address + "/db",
                    "REDIS_URL", "redis" + address,
                    "SMTP_URL", "smtp" + address,
                    "CARRIER_ENV", "production"));
            Path shop = Jar.CHECKOUT
                    .resolve("server/src/test/resources/testing/shop")
                    .normalize();
            assertThat(run("test", shop.toString()).succeeds()).contains("14 passed, 0 failed");
            assertThat(shop.resolve(".carrier")).doesNotExist();

            named.setSoTimeout(1);
            assertThatThrownBy(named::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void protocolsKeepTheirRulesInTablesFromMigrationFiles() throws IOException {
        Path parties = Jar.CHECKOUT.resolve("server/src/test/resources/testing/parties");
        for (String file : List.of("src/main", "tests/helpers", "tests/parties", "tests/calls", "tests/deadlines")) {
            folder.write(file + ".carrier", Files.readString(parties.resolve(file + ".carrier")));
        }
        assertThat(run("migrate", "generate", "--project", root).code()).isZero();

        Invocation run = run("test", root);

        assertThat(run.out()).as(run.err()).contains("30 passed, 0 failed");
    }

    @Test
    void aTestSignsInAtAProviderAndGoesOnByCookie() {
        Path browser = Jar.CHECKOUT.resolve("server/src/test/resources/testing/browser");
        assertThat(run("test", browser.toString()).succeeds()).contains("2 passed, 0 failed");
    }

    @Test
    void aTestPostsAFormAndReadsAFile() {
        Path files = Jar.CHECKOUT.resolve("server/src/test/resources/testing/files");
        assertThat(run("test", files.toString()).succeeds()).contains("2 passed, 0 failed");
    }

    @Test
    void eachTestFindsTheRowsThatAMigrationLeft() throws IOException {
        folder.write("src/main.carrier", SERVICE + "model Colour { id: Int  name: String }");
        run("migrate", "generate", "--project", root).succeeds();
        folder.write("migrations/0002_seed.sql", """
                insert into colours (name) values ('red');
                create table "Odd name" (n int generated always as identity, twice int generated always as (n * 2) stored);
                insert into "Odd name" default values;
                """);
        String body = """
                { assert Colour.get(1).name == "red" && Colour.create({ name: "blue" }).id == 2
                  assert sql.one_as("Int", "select sum(twice) from \\"Odd name\\"") == 2
                  Colour.delete(1) }
                """;
        folder.write("tests/a.carrier", "test \"one\" " + body + "test \"two\" " + body);
        assertThat(run("test", root).succeeds()).contains("2 passed");
    }

    @Test
    void aFailureGivesExitCodeOneAndAReport() {
        folder.write("tests/a.carrier", "test \"right\" { assert true }\ntest \"wrong\" {\n  assert 6 * 7 == 41\n}");
        Invocation run = run("test", root, "--junit", root + "/reports/a.xml");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out())
                .containsSubsequence(
                        "ok   right", "FAIL wrong", "6 * 7 is 42", "tests/a.carrier:3", "1 passed, 1 failed");
        assertThat(folder.resolve("reports/a.xml")).content().contains("tests=\"2\" failures=\"1\" errors=\"0\"");
    }

    @Test
    void aFilterOrAPathChoosesTests() {
        folder.write("tests/a.carrier", "test \"Right\" { assert test.get(\"/a\").body == 1 }")
                .write("tests/more/b.carrier", "test \"wrong\" { assert false }");
        assertThat(run("test", root, "--filter", "rIGHT").succeeds()).contains("1 passed");
        assertThat(run("test", root + "/tests/a.carrier").succeeds()).contains("1 passed");
        assertThat(run("test", root + "/tests/more").out()).contains("0 passed, 1 failed");
        assertThat(run("test", root + "/tests").out()).contains("1 passed, 1 failed");
        assertThat(run("test", root, "--filter", "more/").out()).contains("0 passed, 1 failed");
        run("test", root, "--filter", "nothing").stopsWithOneLine("No test has `nothing`");
    }

    @Test
    void noTestsIsNoFailure() {
        assertThat(run("test", root, "--junit", root + "/a.xml").succeeds()).startsWith("There are no tests.");
        assertThat(folder.resolve("a.xml")).content().contains("tests=\"0\"");
        assertThat(run("test", root, "--junit", root).code()).isEqualTo(2);
    }

    @Test
    void aRequiredVariableComesFromDotEnvOrIsNamed() {
        folder.write("tests/a.carrier", "test \"a\" { assert env(\"KEY\") == \"k\" }");
        run("test", root).stopsWithOneLine("KEY is not set", ".env");
        folder.write(".env", "KEY=k");
        assertThat(run("test", root).succeeds()).contains("1 passed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            test "a" { assert nothing }               | unknown-name
            test "a" { test.events("Missing") }       | unknown-event
            test "a" { test.stub("Missing", "GET /") }| unknown-client
            test "a" { test.get("a") }                | bad-path
            model Extra { id: UUID }                  | misplaced
            """)
    void checkReportsAMistakeInATestThatServingIgnores(String source, String code) {
        folder.write("tests/a.carrier", source);
        Invocation check = run("check", root);
        assertThat(check.code()).isEqualTo(1);
        assertThat(check.err()).contains("error[" + code + "]", "tests/a.carrier:1");
        assertThat(run("test", root).err()).isEqualTo(check.err());
        assertThat(run("openapi", root).succeeds()).contains("/a");
    }

    @Test
    void theServiceNeitherUsesNorDescribesItsTests() {
        folder.write("tests/a.carrier", "fn helper() -> Int { return 1 }\ntest \"a\" { assert helper() == 1 }");
        run("check", root).succeeds();
        assertThat(folder.resolve(".carrier/manifest.json")).content().doesNotContain("helper", "tests/");

        folder.write("src/main.carrier", SERVICE.replace("return 1", "return helper()"));
        assertThat(run("check", root).err()).contains("there is no function `helper`");
    }

    private Invocation run(String... arguments) {
        return Invocation.of(variables, "", arguments);
    }
}
