package carrier.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Shows diagnostics as people read them: the message, its place, the source with carets under it, and the help. */
public final class Renderer {
    private Renderer() {}

    /** The lines of one diagnostic, with no line break after the last. */
    public static String render(Diagnostic diagnostic) {
        Span span = diagnostic.span();
        int lastLine = lastLine(span);
        String gutter = " ".repeat(Integer.toString(lastLine).length());
        List<String> lines = new ArrayList<>();
        String severity = diagnostic.severity().word();
        lines.add(severity + "[" + diagnostic.code() + "]: " + Glyphs.printable(diagnostic.message()));
        lines.add(gutter + "--> " + Glyphs.printable(span.toString()));
        if (!span.source().text().isEmpty()) {
            lines.add(gutter + " |");
            quote(span, span.line(), gutter, lines);
            if (lastLine > span.line() + 1) {
                lines.add("...");
            }
            if (lastLine > span.line()) {
                quote(span, lastLine, gutter, lines);
            }
        }
        if (diagnostic.help() != null) {
            String help = diagnostic
                    .help()
                    .lines()
                    .map(Glyphs::printable)
                    .collect(Collectors.joining("\n" + gutter + "         "));
            lines.add(gutter + " = help: " + help);
        }
        return String.join("\n", lines);
    }

    /** All diagnostics and then their count, with blank lines between them; nothing if there are none. */
    public static String render(List<Diagnostic> diagnostics) {
        long errors = diagnostics.stream().filter(Diagnostic::isError).count();
        long warnings = diagnostics.size() - errors;
        String counts = count(errors, "error") + (errors > 0 && warnings > 0 ? ", " : "") + count(warnings, "warning");
        return diagnostics.stream().map(each -> render(each) + "\n\n").collect(Collectors.joining()) + counts;
    }

    private static String count(long number, String noun) {
        return number == 0 ? "" : number + " " + noun + (number == 1 ? "" : "s");
    }

    private static int lastLine(Span span) {
        return span.source().line(Math.max(span.start(), span.end() - 1));
    }

    private static void quote(Span span, int line, String gutter, List<String> lines) {
        Excerpt excerpt = Excerpt.of(span, line);
        String number = Integer.toString(line);
        lines.add((gutter.substring(number.length()) + number + " | " + excerpt.text()).stripTrailing());
        lines.add(gutter + " | " + " ".repeat(excerpt.indent()) + "^".repeat(excerpt.width()));
    }
}
