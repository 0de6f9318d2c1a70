package carrier.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.syntax.parse.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares each case's diagnostics with its {@code .expected} file. {@code -Dcarrier.regenerate} rewrites those that differ. */
class SyntaxCasesTest {
    @ParameterizedTest
    @MethodSource("carrier.syntax.Cases#files")
    void reportsWhatIsExpected(Path file) throws IOException {
        String name = file.getFileName().toString();
        Path expectation = file.resolveSibling(name.replace(".carrier", ".expected"));
        String expected = Files.exists(expectation) ? Files.readString(expectation) : "";
        String actual = report(name, Files.readString(file));
        if (Boolean.getBoolean("carrier.regenerate")) {
            Files.writeString(expectation, actual);
        }
        assertThat(actual).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("carrier.syntax.Cases#files")
    void reportsTheSameWithBomAndCrlf(Path file) throws IOException {
        String text = Files.readString(file);
        assertThat(report("a", "\uFEFF" + text.replace("\n", "\r\n"))).isEqualTo(report("a", text));
    }

    private static String report(String name, String text) {
        Diagnostics diagnostics = new Diagnostics();
        Parser.parse(new Source(name, text), diagnostics);
        return diagnostics.hasErrors() ? Renderer.render(diagnostics.all()) + "\n" : "";
    }
}
