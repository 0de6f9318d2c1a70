package carrier.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .{1,1000}                        | abc
            [a-z]{1,63}(\\.[a-z]{1,63}){1,9} | a.bc.d
            (?i)[а-я\\x{4E00}-\\x{9FFF}]+-中 | Я中-中
            [\\x{80}-\\x{FFFF}]              | é
            \\Q(a{1000}){1000}\\E            | (a{1000}){1000}
            """)
    void takesOrdinaryPatterns(String pattern, String text) {
        assertThat(PatternParser.parse(pattern).matches(text)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (a                          | is not valid RE2: missing closing )
            ((a{1000}){1000}){1000}     | is too large
            (a{1000}[)]){1000}          | is too large
            (a{1000})(?i){1000}         | is too large
            (a{1000})?\\Q\\E{1000}      | is too large
            (?i)[a-z\\x{C0}-\\x{FFFF}]  | cannot ignore case
            (?si:[é-中])                | cannot ignore case
            (?i)\\x{1c80}               | cannot ignore case
            """)
    void refusesWhatWouldNotCompile(String pattern, String message) {
        assertThatThrownBy(() -> PatternParser.parse(pattern))
                .isInstanceOf(ScalarParser.Invalid.class)
                .hasMessageStartingWith(message);
    }
}
