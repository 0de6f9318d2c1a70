package carrier.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic.Severity;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RendererTest {
    @Test
    void theGutterIsAsWideAsTheLineNumber() {
        Span span = find("\n".repeat(13) + "  return book.titel\n", "titel");
        assertThat(Renderer.render(
                        new Diagnostic(Severity.ERROR, "unknown-field", "no such field", span, "try `title`")))
                .isEqualTo("""
                        error[unknown-field]: no such field
                          --> src/a.carrier:14:15
                           |
                        14 |   return book.titel
                           |               ^^^^^
                           = help: try `title`""");
    }

    @Test
    void aSpanOverManyLinesShowsItsFirstAndItsLast() {
        assertThat(Renderer.render(warning(find("\n".repeat(7) + "a {\r\n  b\r\n  } c", "{\r\n  b\r\n  }"))))
                .isEqualTo("""
                        warning[w]: m
                          --> src/a.carrier:8:3
                           |
                         8 | a {
                           |   ^
                        ...
                        10 |   } c
                           |   ^""");
    }

    @ParameterizedTest
    @CsvSource({
        "'\t\t', 8",
        "日本, 4",
        "🎉, 2",
        "e\u0301, 1",
        "👩\u200D💻, 2",
        "👍🏽, 2",
        "\u2764\uFE0F, 2",
        "'\u001b[1m', 4"
    })
    void caretsStandUnderTheirText(String before, int columns) {
        assertThat(Renderer.render(warning(find(before + "x", "x")))).endsWith("| " + " ".repeat(columns) + "^");
    }

    @Test
    void controlCharactersAreNeverEchoed() {
        Diagnostic diagnostic =
                new Diagnostic(Severity.ERROR, "e", "a\u001bb", find("x\u0007\u202e\u0085", "x"), "c\u0000");
        assertThat(Renderer.render(diagnostic)).contains("a␛b", "x␇\uFFFD\uFFFD", "c␀");
    }

    @Test
    void aLongLineIsCutRoundTheSpan() {
        assertThat(Renderer.render(warning(find("a".repeat(500) + "x" + "b".repeat(500), "x"))))
                .endsWith("1 | ..." + "a".repeat(40) + "x" + "b".repeat(40) + "...\n  | " + " ".repeat(43) + "^");
        assertThat(Renderer.render(warning(find("x".repeat(500), "x".repeat(500)))))
                .endsWith("1 | " + "x".repeat(80) + "...\n  | " + "^".repeat(80));
    }

    @Test
    void anEmptySpanHasOneCaretAndAnEmptySourceNoLine() {
        assertThat(Renderer.render(warning(new Span(new Source("a", "ab"), 2, 2))))
                .endsWith("1 | ab\n  |   ^");
        assertThat(Renderer.render(warning(Span.BUILT_IN))).isEqualTo("warning[w]: m\n --> <built-in>:1:1");
    }

    @Test
    void aListEndsWithItsCount() {
        Diagnostic error = new Diagnostic(Severity.ERROR, "e", "m", Span.BUILT_IN, null);
        Diagnostic warning = warning(Span.BUILT_IN);
        assertThat(Renderer.render(List.of(error, error, warning))).endsWith(":1:1\n\n2 errors, 1 warning");
        assertThat(Renderer.render(List.of(error))).isEqualTo(Renderer.render(error) + "\n\n1 error");
        assertThat(Renderer.render(List.of())).isEmpty();
    }

    private static Diagnostic warning(Span span) {
        return new Diagnostic(Severity.WARNING, "w", "m", span, null);
    }

    private static Span find(String text, String part) {
        int start = text.indexOf(part);
        return new Span(new Source("src/a.carrier", text), start, start + part.length());
    }
}
