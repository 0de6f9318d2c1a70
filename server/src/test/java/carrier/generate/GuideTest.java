package carrier.generate;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Renderer;
import carrier.http.Language;
import carrier.library.Builtin;
import carrier.library.Library;
import carrier.project.Folder;
import carrier.project.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuideTest {
    @Test
    void theExamplesMakeOneProgramWhoseSqlFitsItsSchema(@TempDir Path root) {
        String examples = Pattern.compile("(?ms)^```carrier\\n(.*?)^```")
                .matcher(Guide.text())
                .results()
                .map(example -> example.group(1))
                .collect(Collectors.joining("\n"));
        Snapshot.Checked checked = Draft.read(
                        new Folder(root).write("main.carrier", examples).project())
                .check();

        assertThat(checked.diagnostics())
                .as(Renderer.render(checked.diagnostics()))
                .extracting(Diagnostic::code)
                .containsExactly("slot");
    }

    @Test
    void everyBuiltInIsListedAndEachThatIsNamedExists() {
        String guide = Guide.text();
        for (Library library : Language.libraries()) {
            List<String> declared = Stream.concat(library.builtins().stream(), library.values().stream())
                    .map(Builtin::name)
                    .toList();
            assertThat(Pattern.compile("`" + library.namespace() + "\\.([a-z]\\w*)")
                            .matcher(guide)
                            .results()
                            .map(named -> named.group(1)))
                    .hasSameElementsAs(declared);
        }
        assertThat(guide).contains("- `time.now() -> Time` ! ", "- `string.lower(text: String) -> String` The");
    }
}
