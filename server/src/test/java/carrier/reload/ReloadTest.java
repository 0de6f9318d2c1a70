package carrier.reload;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Language;
import carrier.http.Loopback;
import carrier.http.TestClient;
import carrier.postgres.TestDatabase;
import carrier.project.Folder;
import carrier.project.NewFiles;
import carrier.project.Snapshot;
import carrier.project.Surroundings;
import carrier.schema.migrations.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReloadTest {
    private static final String VALUE = "src/value.carrier";

    private final BlockingQueue<String> notices = new LinkedBlockingQueue<>();
    private final Map<String, String> variables = new HashMap<>(Map.of("LOG_LEVEL", "error", "PORT", "0"));
    private Folder folder;
    private RunningService service;
    private TestClient client;

    @BeforeEach
    void makeProject(@TempDir Path temporary) {
        folder = new Folder(temporary).write("src/main.carrier", "service A {}").write(VALUE, route("0"));
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void followsEveryWayOfSaving() throws Exception {
        start(notices::add);
        Path file = folder.resolve(VALUE);
        folder.write(VALUE, route("1"));
        awaitValue("1");
        Files.move(folder.write("src/x.tmp", route("2")).resolve("src/x.tmp"), file, StandardCopyOption.ATOMIC_MOVE);
        awaitValue("2");
        Files.delete(file);
        folder.write(VALUE, route("3"));
        awaitValue("3");
        FileTime modified = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(folder.write(VALUE, route("4")).resolve(VALUE), modified);
        awaitValue("4");
        Files.delete(file);
        folder.write("src/a/b/c/value.carrier", route("5"));
        awaitValue("5");
        replaceSourceFolder(route("6"));
        awaitValue("6");
        folder.write(VALUE, route("7"));
        awaitValue("7");
        Files.delete(file);
        while (client.get("/value").status() != 404) {
            notices.take();
        }
        assertThat(folder.resolve(".carrier")).doesNotExist();
    }

    @Test
    void keepsTheLastGoodProgramThroughErrorsAndRefusals() throws InterruptedException {
        start(notices::add);
        folder.write(VALUE, route("misspelt"));
        assertThat(awaitNotice("misspelt")).contains("src/value.carrier:1", "still serving");
        folder.write(VALUE, route("env_int(\"VALUE\")"));
        assertThat(awaitNotice("VALUE")).contains("still serving");
        folder.write(".env", "VALUE");
        awaitNotice("Line 1 of .env");
        assertThat(client.get("/value").text()).isEqualTo("0");
        folder.write(".env", "VALUE=8");
        awaitValue("8");
    }

    @Test
    void aFileThatWasNotSavedIsCheckedAgainAndKeepsItsFaults() throws InterruptedException {
        folder.write(VALUE, route("answer()")).write("src/answer.carrier", "fn answer() -> Int { return 1 }");
        start(notices::add);
        folder.write("src/answer.carrier", "fn answer() -> String { return \"two\" }");
        assertThat(awaitNotice("src/value.carrier:1")).contains("String", "still serving");
        folder.write("src/answer.carrier", "fn answer() -> Int { return 2 ");
        awaitNotice("src/answer.carrier:1");
        folder.write(VALUE, route("answer() + 1"));
        assertThat(awaitNotice("src/answer.carrier:1")).contains("still serving");
        folder.write("src/answer.carrier", "fn answer() -> Int { return 2 }");
        awaitValue("3");
    }

    @Test
    void opensADatabaseWhenOneIsFirstNeededAndSaysWhatNeedsARestart() throws InterruptedException {
        variables.put("DATABASE_URL", TestDatabase.environmentUrl(TestDatabase.create()));
        start(notices::add);
        folder.write(VALUE, "model Note { id: UUID }" + route("Note.count({}) + 9"));
        awaitValue("9");
        folder.write(".env", "DATABASE_POOL_SIZE=3\nREDIS_URL=redis://127.0.0.1:" + Loopback.freePort());
        awaitNotice("DATABASE_POOL_SIZE needs a restart");
        awaitNotice("REDIS_URL needs a restart");
        folder.write("src/main.carrier", "service A { server { port: 1 } }");
        assertThat(awaitNotice("port needs a restart"))
                .contains(service.address().url());
        assertThat(client.get("/value").text()).isEqualTo("9");
    }

    @Test
    void followsTheSqlFolder() throws InterruptedException {
        variables.put("DATABASE_URL", TestDatabase.environmentUrl(TestDatabase.create()));
        folder.write(VALUE, route("sql.one_as(\"Int\", \"select n from one\")"));
        folder.write("sql/one.sql", "create view one as select 1 as n");
        start(notices::add);
        folder.write("sql/one.sql", "create view one as select 2 as m");
        assertThat(awaitNotice("column `n` does not exist")).contains(VALUE + ":1", "still serving");
        assertThat(client.get("/value").text()).isEqualTo("1");
        folder.write("sql/one.sql", "create view one as select 3::bigint as n");
        awaitValue("3");
    }

    @Test
    void aSaveDuringTheStartIsNotMissed() throws InterruptedException {
        folder.write("carrier.toml", "unknown = 1");
        AtomicBoolean saved = new AtomicBoolean();
        // The warning comes after the files were read and before anything watches them.
        start(notice -> {
            if (!saved.getAndSet(true)) {
                folder.write(VALUE, route("1"));
            }
            notices.add(notice);
        });
        awaitValue("1");
        assertThat(saved).isTrue();
    }

    @Test
    void aProgramThatIsAheadOfItsMigrationFilesWaitsForThem() throws InterruptedException {
        variables.put("DATABASE_URL", TestDatabase.environmentUrl(TestDatabase.create()));
        folder.write("migrations/0001_setup.sql", "create table seeds as select 5 as id");
        start(notices::add);

        folder.write(VALUE, "model Note { id: Int }\n" + route("Note.count({})"));
        awaitNotice("migrate generate");
        Snapshot.Checked checked = folder.project().read().check(Language.checker()::check);
        NewFiles.write(
                folder.project(),
                new Draft(checked.require(notices::add), checked.scripts().migrations()).files(null, false));
        folder.write("migrations/0003_seed.sql", "insert into notes table seeds");

        awaitValue("1");
    }

    private void start(Consumer<String> listener) {
        service = RunningService.start(new RunningService.Launch(
                folder.project(), Surroundings.of(variables::get, false), null, true, listener));
        client = new TestClient(service.address().port());
    }

    private void replaceSourceFolder(String route) throws IOException {
        folder.write("next/main.carrier", "service A {}").write("next/value.carrier", route);
        Files.move(folder.resolve("src"), folder.resolve("old"));
        Files.move(folder.resolve("next"), folder.resolve("src"));
    }

    private void awaitValue(String value) throws InterruptedException {
        do {
            awaitNotice("Reloaded");
        } while (!client.get("/value").text().equals(value));
    }

    private String awaitNotice(String part) throws InterruptedException {
        String notice;
        do {
            notice = notices.take();
        } while (!notice.contains(part));
        return notice;
    }

    private static String route(String value) {
        return "route GET \"/value\" public -> Int { handler { return " + value + " } }";
    }
}
