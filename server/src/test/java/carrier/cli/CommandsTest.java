package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestResponse;
import carrier.postgres.TestDatabase;
import carrier.project.FileNames;
import carrier.project.Folder;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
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
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CommandsTest {
    private final Map<String, String> variables = new HashMap<>();
    private String input = "";
    private Folder folder;
    private String root;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = new Folder(temporary);
        root = temporary.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"shop", "my new shop", "3d-prints", "магазин", "a/b/c", "match", "say \"${hi}\" \\ {{secret}}"})
    void aNewProjectChecksCleanlyUnderAnyName(String name) {
        String path = root + "/" + name;
        assertThat(run("new", path).succeeds()).contains("cd ", " serve");
        assertThat(run("check", path).succeeds()).isEqualTo("No errors in 4 files.\n");
        JsonNode document = TestResponse.parse(run("openapi", path).succeeds());
        assertThat(document.at("/info/title").asText()).isEqualTo(FileNames.nameOf(folder.resolve(name)));
    }

    @Test
    void eachNewProjectHasASecretOfItsOwn() {
        run("new", root + "/a").succeeds();
        run("new", root + "/b").succeeds();
        assertThat(secretOf("a")).hasSize(64).isNotEqualTo(secretOf("b"));
        assertThat(folder.resolve("a/.gitignore")).content().contains(".env");
    }

    @Test
    void newLeavesAFolderWithFilesAlone() {
        folder.write("README.md", "mine");
        run("new", root).stopsWithOneLine("not an empty folder");
        assertThat(folder.path().toFile().list()).containsOnly("README.md");
    }

    @Test
    void checkReportsToPeopleOrToTools() {
        folder.write("src/main.carrier", "service A {}\n/* 😀 */ type T { a: Strnig }");
        Invocation plain = run("check", root);
        assertThat(plain.code()).isEqualTo(1);
        assertThat(plain.out()).isEmpty();
        assertThat(plain.err()).contains("--> src/main.carrier:2:21");
        Invocation json = run("check", root, "--json");
        assertThat(json.code()).isEqualTo(1);
        assertThat(json.err()).isEmpty();
        JsonNode diagnostic = TestResponse.parse(json.out()).at("/diagnostics/0");
        assertThat(List.of("severity", "file", "line", "column", "end_line", "end_column", "help"))
                .map(key -> diagnostic.get(key).asText())
                .containsExactly("error", "src/main.carrier", "2", "21", "2", "27", "did you mean `String`?");
        assertThat(folder.resolve(".carrier")).doesNotExist();
    }

    @Test
    void checkPassesWhereItCannotWrite() {
        folder.write("main.carrier", "service A {}").write(".carrier", "a file");
        Invocation outcome = run("check", root);
        assertThat(outcome.code()).isZero();
        assertThat(outcome.err()).startsWith("warning:").contains("manifest.json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chek                | did you mean `check`?
            check --jsno        | --jsno
            check a b           | carrier check --help
            serve --port http   | --port
            serve --port 70000  | between 0 and 65535
            new                 | NAME
            user                | add
            user add            | EMAIL
            """)
    void aWrongCallIsCodeTwo(String line, String message) {
        Invocation outcome = run(line.split(" "));
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void helpIsAResult() {
        assertThat(run("--help").succeeds()).contains("serve, dev", "run", "check");
        assertThat(run("user", "add", "--help").succeeds()).contains("--roles");
    }

    @Test
    void aTakenPortIsFoundBeforeADatabaseIsStarted() throws IOException {
        run("new", root).succeeds();
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String port = Integer.toString(taken.getLocalPort());
            run("serve", root, "--port", port).stopsWithOneLine(port, "--port");
        }
        assertThat(folder.resolve(".carrier/data")).doesNotExist();
    }

    @Test
    void productionNeedsItsOwnSecretAndDatabase() {
        run("new", root).succeeds();
        variables.put("HOST", "127.0.0.1");
        run("run", root, "--port", "0", "--production").stopsWithOneLine("JWT_SECRET");
        variables.putAll(Map.of("CARRIER_ENV", "production", "JWT_SECRET", "short"));
        run("run", root, "--port", "0").stopsWithOneLine("secret", "32");
        variables.put("JWT_SECRET", secretOf("."));
        run("dev", root, "--port", "0").stopsWithOneLine("DATABASE_URL", "embedded");
        variables.putAll(Map.of("DATABASE_URL", "embedded", "DATABASE_POOL_SIZE", "0"));
        run("serve", root, "--port", "0").stopsWithOneLine("DATABASE_POOL_SIZE");
    }

    @Test
    void aTokenCarriesWhatWasAskedFor() {
        run("new", root).succeeds();
        Invocation outcome =
                run("token", "--project", root, "--roles", "admin, amdin", "--tenant", "t", "--email", "é@x.io");
        byte[] payload = Base64.getUrlDecoder().decode(outcome.out().strip().split("\\.")[1]);
        JsonNode claims = TestResponse.parse(new String(payload, StandardCharsets.UTF_8));
        assertThat(claims.get("roles")).map(JsonNode::asText).containsExactly("admin", "amdin");
        assertThat(claims.get("tenant_id").asText()).isEqualTo("t");
        assertThat(claims.get("email").asText()).isEqualTo("é@x.io");
        assertThat(outcome.err()).contains("no role `amdin`; did you mean `admin`?");
    }

    @Test
    void userAddSaysWhatIsWrong() {
        run("new", root).succeeds();
        variables.put("DATABASE_URL", TestDatabase.environmentUrl(TestDatabase.create()));
        run("user", "add", "ada@example.com", "--project", root).stopsWithOneLine("No password");
        input = "correct horse\n";
        assertThat(run("user", "add", "ada@example.com", "--project", root).succeeds())
                .matches("[0-9a-f-]{36}\n");
        run("user", "add", "ADA@example.com", "--project", root).stopsWithOneLine("is taken");
        run("user", "add", "ada", "--project", root).stopsWithOneLine("must be an e-mail address");
    }

    @Test
    void checkTriesSqlOnAScratchDatabase() throws IOException {
        variables.put("DATABASE_URL", "never read");
        folder.write("main.carrier", """
                service A {}
                model Item { id: Int }
                route GET "/" public -> Int { handler { return sql.one_as("Int", "select n from totals") } }
                """)
                .write("sql/a.sql", "\uFEFFcreate materialized view totals as\r\nselect count(ide) n from items;");
        Invocation outcome = run("check", root, "--json");
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(TestResponse.parse(outcome.out()).get("diagnostics"))
                .map(found -> found.get("file").asText() + ":" + found.get("line") + ":" + found.get("column"))
                .containsExactly("sql/a.sql:2:14");
        assertThat(folder.resolve(".carrier")).doesNotExist();

        run("check", root, "--no-sql").succeeds();
        JsonNode manifest = TestResponse.parse(Files.readString(folder.resolve(".carrier/manifest.json")));
        assertThat(manifest.get("system_uses"))
                .map(use -> use.get("kind").asText() + " " + use.get("name").asText())
                .containsExactly("materialized view totals");
        folder.write("more.carrier", "action b() -> Int { return sql.exec(\"select $1\") }");
        assertThat(run("check", root, "--no-sql").err()).contains("`$1` has no argument");
    }

    private String secretOf(String project) {
        return new Folder(folder.resolve(project)).project().read().dotEnv().get("JWT_SECRET");
    }

    @Test
    void migrationsAreGeneratedWithNoDatabaseAndThenListedAndRun() {
        folder.write("src/main.carrier", "service A {} model Note { id: Int  text: String }");
        assertThat(migrate("generate", "first notes").succeeds())
                .isEqualTo("Wrote migrations/0001_first_notes.sql\nWrote migrations/0001_first_notes.json\n");
        assertThat(migrate("generate").succeeds()).contains("No change");
        assertThat(migrate("generate", "../up").code()).isEqualTo(2);
        assertThat(folder.resolve(".carrier")).doesNotExist();
        variables.put("DATABASE_URL", TestDatabase.environmentUrl(TestDatabase.create()));

        assertThat(migrate("status").succeeds()).isEqualTo("pending  0001_first_notes.sql\n");
        assertThat(migrate("up").succeeds()).isEqualTo("applied  0001_first_notes.sql\nNo file is pending.\n");

        folder.write("src/main.carrier", "service A {} model Note { id: Int  body: String }");
        assertThat(migrate("status").code()).isEqualTo(1);
        migrate("up").stopsWithOneLine("migrate generate");
        migrate("generate").stopsWithOneLine("@renamed_from(text)", "--allow-drop");
        migrate("generate", "--allow-drop").succeeds();
        folder.write("migrations/0003_bad.sql", "\nselect 1 / 0");
        Invocation partial = migrate("up");
        assertThat(partial.code()).isEqualTo(1);
        assertThat(partial.out()).isEqualTo("applied  0002_change.sql\n");
        assertThat(partial.err()).startsWith("migrations/0003_bad.sql:2: division by zero.");
    }

    @Test
    void withNoFilesUpFollowsTheProgram() {
        folder.write("src/main.carrier", "service A {}");
        assertThat(migrate("up").succeeds()).contains("needs no database");
        assertThat(migrate("status").succeeds()).contains("needs no database");

        variables.put("DATABASE_URL", TestDatabase.environmentUrl(TestDatabase.create()));
        folder.write("src/main.carrier", "service A {} model Note { id: Int }");
        assertThat(migrate("status").succeeds()).contains("no migration files");
        assertThat(migrate("up").succeeds()).contains("brought up to the program");
        migrate("generate").succeeds();
        assertThat(migrate("up").succeeds()).startsWith("adopted  0001_initial.sql\n");
    }

    private Invocation migrate(String... arguments) {
        return run(Stream.of(List.of("migrate"), List.of(arguments), List.of("--project", root))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    private Invocation run(String... arguments) {
        return Invocation.of(variables, input, arguments);
    }
}
