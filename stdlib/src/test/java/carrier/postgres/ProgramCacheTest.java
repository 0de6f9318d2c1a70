package carrier.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramCacheTest {
    @TempDir
    Path root;

    @Test
    void passesOverPlacesThatOthersCouldChange() throws IOException {
        Path open = Files.createDirectory(root.resolve("open"));
        FileTrees.setMode(open, "rwxrwxrwx");
        Path link = Files.createSymbolicLink(root.resolve("link"), root);
        Path safe = root.resolve("safe/carrier");

        assertThat(ProgramCache.firstSafe(List.of(open, open.resolve("inside"), link, safe)))
                .isEqualTo(safe);
        assertThatThrownBy(() -> ProgramCache.firstSafe(List.of(open)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("a folder that only you can write to");
    }

    @Test
    void unpacksOnceOverAnAbandonedAttempt() throws IOException {
        Files.createFile(Files.createDirectories(root.resolve("unfinished/bin")).resolve("postgres"));

        Path programs = BundledPrograms.unpackInto(root).orElseThrow();
        Path witness = Files.createFile(programs.resolve("witness"));

        assertThat(Commands.run(List.of(programs.resolve("postgres").toString(), "--version")))
                .contains("(PostgreSQL) 17.");
        assertThat(BundledPrograms.unpackInto(root)).contains(programs);
        assertThat(witness).exists();
    }
}
