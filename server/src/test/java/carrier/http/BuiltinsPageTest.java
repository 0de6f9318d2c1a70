package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BuiltinsPageTest {
    private static final Path PAGE = Path.of("../docs/builtins.md");

    /** A run that rewrites the page still fails, so that the change is looked at. */
    @Test
    void thePageShowsTheDeclarations() throws IOException {
        String expected = BuiltinsPage.render(Language.libraries());
        String actual = Files.readString(PAGE);
        if (Boolean.getBoolean("carrier.regenerate")) {
            Files.writeString(PAGE, expected);
        }

        assertThat(actual)
                .as("docs/builtins.md, which -Dcarrier.regenerate=true rewrites")
                .isEqualToNormalizingNewlines(expected);
    }
}
