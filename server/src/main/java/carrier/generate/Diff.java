package carrier.generate;

import carrier.diagnostic.Glyphs;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows one replacement as a unified diff. */
final class Diff {
    private static final int CONTEXT = 3;

    private Diff() {}

    /** The change from a slot to the code that stands in its place. */
    static String of(Span slot, Span code) {
        Source old = slot.source();
        int line = slot.line();
        int first = Math.max(1, line - CONTEXT);
        int last = Math.min(old.line(old.text().length() - 1), line + CONTEXT);
        int added = code.source().line(code.end()) - line;
        int count = last - first + 1;

        List<String> lines = new ArrayList<>(List.of(
                "--- a/" + old.path(),
                "+++ b/" + old.path(),
                "@@ -" + first + "," + count + " +" + first + "," + (count + added) + " @@"));
        IntStream.range(first, line).forEach(each -> lines.add(" " + old.lineText(each)));
        lines.add("-" + old.lineText(line));
        IntStream.rangeClosed(line, line + added)
                .forEach(each -> lines.add("+" + code.source().lineText(each)));
        IntStream.rangeClosed(line + 1, last).forEach(each -> lines.add(" " + old.lineText(each)));
        return lines.stream().map(Diff::printable).collect(Collectors.joining("\n"));
    }

    private static String printable(String line) {
        return Stream.of(line.split("\t", -1)).map(Glyphs::printable).collect(Collectors.joining("\t"));
    }
}
