package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.project.Folder;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class TestCommandIT {
    @Test
    void aRunThatIsStoppedLeavesNoDatabaseBehind(@TempDir Path scratch) throws Exception {
        new Folder(scratch).write("src/main.carrier", """
                service A {}
                model Item { id: UUID }
                test "where" { assert sql.one_as("String", "select current_setting('data_directory')") == "" }
                test "endless" { for _ in array.range(0, 1000000) { for _j in array.range(0, 1000000) {} } }
                """);
        try (Jar run = new Jar(scratch, "carrier test")) {
            Matcher cluster = Pattern.compile("is \"(/.*)\"").matcher("");
            while (!cluster.reset(run.out()).find()) {
                assertThat(run.err()).isEmpty();
                Thread.sleep(20);
            }
            Path data = Path.of(cluster.group(1));
            assertThat(data).exists();

            run.terminate();
            assertThat(run.exitCode()).isNotZero();
            assertThat(data.getParent()).doesNotExist();
        }
    }
}
