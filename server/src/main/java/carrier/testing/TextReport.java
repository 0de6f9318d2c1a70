package carrier.testing;

import carrier.diagnostic.Glyphs;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Words outcomes for a terminal. */
public final class TextReport {
    private static final String INDENT = "     ";

    private TextReport() {}

    /** One line, and under that of a failed test its reason, its places and its log. */
    public static String of(Outcome outcome) {
        StringJoiner lines = new StringJoiner("\n")
                .add((outcome.passed() ? "ok   " : "FAIL ")
                        + Glyphs.printable(outcome.test().name()) + " (" + Glyphs.printable(outcome.file()) + ", "
                        + outcome.took().toMillis() + " ms)");
        Outcome.Fault fault = outcome.fault();
        if (fault != null) {
            indent(fault.explanation(), INDENT, lines);
            if (!fault.log().isEmpty()) {
                lines.add(INDENT + "The service's log:");
                fault.log().forEach(entry -> indent(entry, INDENT + "  ", lines));
            }
            lines.add("");
        }
        return lines.toString();
    }

    public static String summary(List<Outcome> outcomes, Duration took) {
        long passed = outcomes.stream().filter(Outcome::passed).count();
        return String.format(
                Locale.ROOT,
                "%d passed, %d failed, in %.1f s.",
                passed,
                outcomes.size() - passed,
                took.toMillis() / 1000.0);
    }

    private static void indent(String text, String indent, StringJoiner lines) {
        text.lines().forEach(line -> lines.add(indent + Glyphs.printable(line)));
    }
}
