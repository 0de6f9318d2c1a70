package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shell commands from the manual, in which a {@code #>} line is what they print, with {@code …} for any text. */
record Transcript(String commands) {
    private static final String PRINTS = "#> ";

    /** Blank lines do not count. */
    void assertPrinted(String output) {
        List<String> promised = commands.lines()
                .filter(line -> line.startsWith(PRINTS))
                .map(Transcript::pattern)
                .toList();
        assertThat(output.lines().filter(line -> !line.isBlank()).toList())
                .as(commands)
                .zipSatisfy(promised, (line, pattern) -> assertThat(line).matches(pattern));
    }

    private static String pattern(String promise) {
        return Arrays.stream(promise.substring(PRINTS.length()).split("…", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
    }
}
