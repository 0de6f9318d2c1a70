package carrier.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceLimitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        return  # (            # 1   # )
        return  # [            # 1   # ]
        return  # { a:         # 1   # }
        return  # f(x =>       # 1   # )
        return  # !            # a   # ''
        return  # -            # a   # ''
        return  # "${          # 1   # }"
        return  # 'if '        # a   # { 1 } else { 2 }
        return  # 'match '     # a   # { }
        ''      # if a {       # ''  # } else { }
        let a:  # Map<         # Int # >
        let a:  # { a:         # Int # }
        let a:  # ''           # Int # []
        let a:  # ''           # Int # ?
        """)
    void nestingEndsAtTwoHundredLevels(String lead, String open, String core, String close) {
        String tail = lead.startsWith("let") ? " = 1" : "";
        assertThat(errors(lead + " " + open.repeat(199) + core + close.repeat(199) + tail))
                .isEmpty();
        for (int levels : new int[] {200, 20_000}) {
            assertThat(errors(lead + " " + open.repeat(levels) + core + close.repeat(levels) + tail))
                    .containsExactly("this is nested more than 200 levels deep");
        }
    }

    @Test
    void levelsOfAllKindsAddUp() {
        assertThat(errors("return " + "-(".repeat(20_000) + "1" + ")".repeat(20_000)))
                .hasSize(1);
        assertThat(errors("return " + "-(".repeat(101) + "1" + ")".repeat(101))).hasSize(1);
        assertThat(errors("let a: { a: Int" + "[]".repeat(150) + " }" + "[]".repeat(150) + " = 1"))
                .hasSize(1);
    }

    @Test
    void deepBracketsThatNeverCloseAreOneError() {
        assertThat(errors("return " + "(".repeat(20_000))).containsExactly("this is nested more than 200 levels deep");
    }

    @ParameterizedTest
    @CsvSource({"+a", "??a", ".a", "[0]", "()"})
    void aChainEndsAtAThousand(String link) {
        assertThat(errors("return a" + link.repeat(999))).isEmpty();
        for (int links : new int[] {1_000, 50_000}) {
            assertThat(errors("return a" + link.repeat(links)))
                    .containsExactly("this expression chains more than 1,000 operations");
        }
    }

    @Test
    void listsAndElseIfChainsHaveNoLimit() {
        assertThat(errors("if a { }" + " else if a { }".repeat(5_000))).isEmpty();
        assertThat(errors("return if a { 1 }" + " else if a { 1 }".repeat(5_000) + " else { 2 }"))
                .isEmpty();
        assertThat(errors("return [" + "1 + 1, ".repeat(5_000) + "]")).isEmpty();
    }

    private static List<String> errors(String body) {
        Diagnostics diagnostics = new Diagnostics();
        Cases.parse("fn f() { " + body + " }", diagnostics);
        return diagnostics.all().stream().map(Diagnostic::message).toList();
    }
}
