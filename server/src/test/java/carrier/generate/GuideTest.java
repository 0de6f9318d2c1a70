package carrier.generate;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Language;
import carrier.library.Builtin;
import carrier.library.Library;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuideTest {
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
