package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.project.Folder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StoppedTestsIT {
    @Test
    void aRunThatIsStoppedLeavesNoDatabaseBehind(@TempDir Path scratch) throws Exception {
        new Folder(scratch).write("src/main.carrier", """
                service A {}
                model Item { id: UUID }
                test "first" { assert Item.count({}) == 0 }
                test "endless" { for _ in array.range(0, 1000000) { for _j in array.range(0, 1000000) {} } }
                """);
        Path temporary = Files.createDirectory(scratch.resolve("tmp"));
        try (Jar run = new Jar(scratch, "exec \"$JAVA\" -Djava.io.tmpdir=\"$PWD/tmp\" -jar \"$JAR\" test")) {
            while (!run.out().contains("ok   first")) {
                assertThat(run.err()).isEmpty();
                Thread.sleep(20);
            }
            assertThat(temporary).isDirectoryContaining("glob:**/carrier-scratch-*");

            run.terminate();
            assertThat(run.exitCode()).isNotZero();
            assertThat(temporary).isEmptyDirectory();
        }
    }
}
