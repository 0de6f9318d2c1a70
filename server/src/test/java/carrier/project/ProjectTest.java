package carrier.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = new Folder(temporary);
    }

    @ParameterizedTest(name = "{1} among {0}")
    @CsvSource(delimiter = '|', textBlock = """
            p/src/a.carrier p/src/d/b.carrier p/x.carrier          | p                 | p     | src/a.carrier src/d/b.carrier
            p/src/a.carrier p/src/b.carrier                        | p/src             | p     | src/a.carrier src/b.carrier
            p/src/a.carrier p/src/b.carrier                        | p/src/b.carrier   | p     | src/a.carrier src/b.carrier
            p/carrier.toml p/src/a.carrier p/src/d/b.carrier       | p/src/d           | p     | src/a.carrier src/d/b.carrier
            p/carrier.toml p/src/a.carrier p/src/d/b.carrier       | p/src/d/b.carrier | p     | src/a.carrier src/d/b.carrier
            p/carrier.toml p/src/a.carrier                         | p/carrier.toml    | p     | src/a.carrier
            p/carrier.toml p/src/a.carrier p/docs/x.md             | p/docs            | p     | src/a.carrier
            p/carrier.toml p/src/a.carrier p/tests/t.carrier       | p/tests           | p     | src/a.carrier
            p/carrier.toml p/src/a.carrier p/api/b.carrier         | p/api             | p     | api/b.carrier
            p/carrier.toml p/src/a.carrier p/try.carrier           | p/try.carrier     | p     | try.carrier
            p/carrier.toml p/a.carrier p/b.carrier                 | p/a.carrier       | p     | a.carrier b.carrier
            p/a.carrier p/b.carrier                                | p/a.carrier       | p     | a.carrier
            p/a.carrier p/src/index.js                             | p                 | p     | a.carrier
            p/a.carrier p/tests/t.carrier p/d/tests/b.carrier      | p                 | p     | a.carrier d/tests/b.carrier
            p/a.carrier p/node_modules/m/b.carrier                 | p                 | p     | a.carrier
            p/a.carrier p/other/carrier.toml p/other/b.carrier     | p                 | p     | a.carrier
            p/a.carrier p/.#a.carrier p/.git/b.carrier p/a.carrier~ | p                | p     | a.carrier
            .p/a.carrier                                           | .p                | .p    | a.carrier
            p/b.carrier p/a/z.carrier p/a.carrier p/B.CARRIER      | p                 | p     | B.CARRIER a.carrier a/z.carrier b.carrier
            """)
    void findsTheRootAndTheSources(String files, String path, String root, String sources) {
        for (String file : files.split(" ")) {
            folder.write(file, "");
        }
        Project project = Project.find(folder.resolve(path));
        assertThat(project.root()).isEqualTo(folder.resolve(root));
        assertThat(sourcesOf(project)).containsExactly(sources.split(" "));
    }

    @Test
    void followsLinksAndReadsEachFileOnce() throws IOException {
        folder.write("p/src/main.carrier", "").write("shared/types.carrier", "");
        Files.createSymbolicLink(folder.resolve("p/src/shared"), folder.resolve("shared"));
        Files.createSymbolicLink(folder.resolve("p/src/loop"), folder.resolve("p/src"));
        Files.createSymbolicLink(folder.resolve("p/src/alias.carrier"), Path.of("main.carrier"));
        assertThat(sourcesOf(Project.find(folder.resolve("p"))))
                .containsExactly("src/main.carrier", "src/shared/types.carrier");
    }

    @Test
    void keepsNamesWithSpacesAndOtherScripts() {
        folder.write("src/мои модели/100% 注文+.carrier", "");
        assertThat(sourcesOf(folder.project())).containsExactly("src/мои модели/100% 注文+.carrier");
    }

    @Test
    void refusesAPathThatNamesNoProgram() {
        folder.write("notes.txt", "");
        assertThatThrownBy(() -> Project.find(folder.resolve("absent")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("absent does not exist");
        assertThatThrownBy(() -> Project.find(folder.resolve("notes.txt")))
                .hasMessageContaining("notes.txt is not a source");
        assertThatThrownBy(() -> sourcesOf(folder.project()))
                .hasMessageContaining("no .carrier file in " + folder.path());
    }

    @Test
    void stateIsIgnoredByGitAndLeavesNoDraft() {
        StateFolder state = folder.project().state();
        state.write("manifest.json", "old".getBytes(StandardCharsets.UTF_8));
        state.write("manifest.json", "new".getBytes(StandardCharsets.UTF_8));
        assertThat(folder.resolve(".carrier").toFile().list()).containsOnly(".gitignore", "manifest.json");
        assertThat(folder.resolve(".carrier/.gitignore")).hasContent("*");
        assertThat(folder.resolve(".carrier/manifest.json")).hasContent("new");
    }

    @Test
    void stateThatCannotBeWrittenPointsToAnOutsideDatabase() {
        folder.write(".carrier", "a file");
        assertThatThrownBy(() -> folder.project().state().data())
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("a file is in the way", "DATABASE_URL");
    }

    private static List<String> sourcesOf(Project project) {
        List<String> paths = new ArrayList<>();
        project.read().check((sources, diagnostics) -> {
            sources.forEach(source -> paths.add(source.path()));
            return null;
        });
        return paths;
    }
}
