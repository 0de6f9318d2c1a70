package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.project.Folder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code build} refuses. What it writes needs the jar, and is in {@link BuildIT}. */
class BuildCommandTest {
    @TempDir
    private Path root;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type T { a: Unknown }                                                                   | Unknown
            route GET "/" public -> Int { handler { return @> count them\\n } }                      | no program with a slot
            auth jwt A { issuer: "i" audience: "a" secret: "0123456789abcdef0123456789abcdef" }     | written in the source
            route GET "/" public -> Int { handler { return sql.one_as("Int", "select missing") } }  | `missing`
            """)
    void whatProductionWouldRefuseIsNotBuilt(String declaration, String complaint) {
        new Folder(root).write("src/main.carrier", "service S {}\n" + declaration.replace("\\n", "\n"));
        expectRefusal(complaint);
    }

    @Test
    void aProgramThatIsAheadOfItsMigrationsIsNotBuilt() {
        Folder folder = new Folder(root).write("src/main.carrier", "service S {} model A { id: UUID }");
        Invocation.of(Map.of(), "", "migrate", "generate", "--project", root.toString())
                .succeeds();
        folder.write("src/b.carrier", "model B { id: UUID }");
        expectRefusal("Run `carrier migrate generate`");
    }

    private void expectRefusal(String complaint) {
        Invocation build = Invocation.of(Map.of(), "", "build", root.toString());
        assertThat(build.code()).isEqualTo(1);
        assertThat(build.err()).contains(complaint);
        assertThat(root.resolve(".carrier")).doesNotExist();
    }
}
