package carrier.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Whatever the text, checking gives diagnostics or a program, and a program that checks can only fail as Carrier does. */
class CheckerPropertiesTest {
    private static final Pattern TOKEN =
            Pattern.compile("\"(?:[^\"\\\\\n]|\\\\.)*\"|\\w+(?:\\.\\d+)?|\\s+|[-=!?<>|&.+]+|.");
    private static final List<List<String>> PROGRAMS = programs();

    @Property(seed = "11", tries = 200)
    void takesAnyText(@ForAll String text) {
        assertThat(Transcript.of("any.carrier", "fn f() -> Int { " + text + " }"))
                .contains("error[");
    }

    @Property(seed = "12", tries = 1500, shrinking = ShrinkingMode.OFF)
    void takesAnyDamageToAProgram(@ForAll Random random) {
        checkDamaged(PROGRAMS, random);
    }

    @Property(seed = "13", tries = 400, shrinking = ShrinkingMode.OFF)
    void takesAnyDamageToAProtocol(@ForAll Random random) {
        checkDamaged(
                PROGRAMS.stream().filter(tokens -> tokens.contains("protocol")).toList(), random);
    }

    private static void checkDamaged(List<List<String>> programs, Random random) {
        List<String> tokens = new ArrayList<>(programs.get(random.nextInt(programs.size())));
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int place = random.nextInt(tokens.size());
            tokens.set(place, random.nextInt(8) == 0 ? "" : likeness(tokens.get(place), tokens, random));
        }
        String text = String.join("", tokens);

        assertThat(Transcript.of("damaged.carrier", text))
                .as(text)
                .isNotNull()
                .doesNotContain("This code has an error");
    }

    /** Another token of the same sort, so that most damage gets past the parser. */
    private static String likeness(String token, List<String> tokens, Random random) {
        List<String> alike =
                tokens.stream().filter(other -> sort(other) == sort(token)).toList();
        return alike.get(random.nextInt(alike.size()));
    }

    private static int sort(String token) {
        char first = token.isEmpty() ? ' ' : token.charAt(0);
        return Character.isLetterOrDigit(first) || first == '"' ? 0 : "-=!?<>|&+*/%".indexOf(first) >= 0 ? 1 : first;
    }

    /** The language cases, without those that take long to reach a limit. */
    private static List<List<String>> programs() {
        try {
            List<List<String>> programs = new ArrayList<>();
            for (Path file : LanguageCasesTest.cases()) {
                if (!file.toString().contains("limits")) {
                    programs.add(TOKEN.matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .toList());
                }
            }
            return programs;
        } catch (IOException unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }
}
