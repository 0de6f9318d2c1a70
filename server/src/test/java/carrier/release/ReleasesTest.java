package carrier.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import carrier.http.Language;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import carrier.program.Program;
import carrier.project.Project;
import carrier.project.Snapshot;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's code runs each release's program on the database that the release left. Each phase of a script sets the
 * service's clock, so tokens, keys and deadlines are as old on any day that this runs.
 */
@Timeout(300)
class ReleasesTest {
    private static final String SECRET = "the-secret-of-every-release-fixture";

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/releases"))) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsProgramRunsAndAllThatItStoredStillWorks(Path release) throws Exception {
        if (!Files.exists(release.resolve("dump.sql"))) {
            record(release);
            fail("Wrote dump.sql and saved.json in %s; commit them.", release);
        }
        DatabaseUrl database = TestDatabase.create();
        Sql.execute(database, Files.readString(release.resolve("dump.sql")));
        play(release, "after.json", database, (ObjectNode) read(release.resolve("saved.json")));
    }

    /** Needs a {@code pg_dump} that is no older than the tests' server. */
    private static void record(Path release) throws Exception {
        DatabaseUrl database = TestDatabase.create();
        ObjectNode saved = JsonNodeFactory.instance.objectNode();
        play(release, "before.json", database, saved);
        Process dump = new ProcessBuilder("pg_dump", "--inserts", "--no-owner", TestDatabase.environmentUrl(database))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String sql = new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(dump.waitFor()).isZero();
        Files.writeString(release.resolve("saved.json"), saved.toPrettyString() + "\n");
        // Only psql knows the first of these lines, and only PostgreSQL 17 and later the second.
        Files.writeString(
                release.resolve("dump.sql"),
                sql.replaceAll("(?m)^(\\\\(un)?restrict|SET transaction_timeout) .*\n", ""));
    }

    private static void play(Path release, String script, DatabaseUrl database, ObjectNode saved) throws Exception {
        Snapshot.Checked checked =
                Project.find(release.toAbsolutePath()).read().check(Language.checker()::checkForLinking);
        Program program = checked.require(warnings -> {});
        for (JsonNode phase : read(release.resolve(script))) {
            Map<String, String> variables = new HashMap<>(Map.of("JWT_SECRET", SECRET));
            phase.path("variables")
                    .properties()
                    .forEach(entry ->
                            variables.put(entry.getKey(), entry.getValue().asText()));
            Instant start = Instant.parse(phase.get("at").asText());
            Clock clock = Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), start));
            try (TestService service = TestService.startOn(database, program, checked.scripts(), variables, clock)) {
                assertThat(service.deployment().warnings()).isEmpty();
                Steps steps = new Steps(service, saved);
                for (JsonNode step : phase.get("steps")) {
                    steps.take(step);
                }
            }
        }
    }

    private static JsonNode read(Path file) throws IOException {
        return TestResponse.parse(Files.readString(file));
    }
}
