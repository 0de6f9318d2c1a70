package carrier.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares the {@link Transcript} of each program under {@code resources/language} with the {@code .expected} file beside
 * it. {@code -Dcarrier.regenerate=true} rewrites those that differ, and that run fails.
 */
class LanguageCasesTest {
    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/language"))) {
            return files.filter(file -> file.toString().endsWith(".carrier"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesWhatIsExpected(Path file) throws IOException {
        Path expectation = file.resolveSibling(file.getFileName().toString().replace(".carrier", ".expected"));
        String expected = Files.exists(expectation) ? Files.readString(expectation) : "";
        String actual = transcript(file, Files.readString(file));
        if (Boolean.getBoolean("carrier.regenerate")) {
            Files.writeString(expectation, actual);
        }
        assertThat(actual).isNotEmpty().isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheSameOnAWindowsMachineInTurkey(Path file) throws IOException {
        String text = Files.readString(file);
        String usual = transcript(file, text);
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Istanbul"));
        try {
            assertThat(transcript(file, "\uFEFF" + text.replace("\n", "\r\n"))).isEqualTo(usual);
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    private static String transcript(Path file, String text) {
        return Transcript.of(file.getFileName().toString(), text);
    }
}
