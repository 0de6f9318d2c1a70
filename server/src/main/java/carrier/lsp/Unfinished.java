package carrier.lsp;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.syntax.SourceFile;
import carrier.syntax.parse.Parser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file that is being typed, with a marker in place of the word at the cursor. The declaration round it is finished
 * in the way that leaves the parser the fewest complaints.
 */
final class Unfinished {
    static final String MARKER = "carrier_cursor";

    private static final int MOST_CLOSERS = 8;
    private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}", "${", "}\"", "\"", "\"");

    /** What a key, an arm or an annotated local still lacks. */
    private static final List<String> INSIDE = List.of("", ": null", " => {}", " => null", " = null");

    /** What a head or a guard still lacks. */
    private static final List<String> OUTSIDE =
            List.of(" {}", " else {}", " { null } else { null }", " { handler {} }");

    private final Source source;
    private final int offset;
    private final int from;
    private final int to;
    private final String head;
    private final String tail;

    Unfinished(SourceFile file, int cursor) {
        this.source = file.source();
        String text = source.text();
        int start = cursor;
        while (start > 0 && isInWord(text.charAt(start - 1))) {
            start--;
        }
        int end = cursor;
        while (end < text.length() && isInWord(text.charAt(end))) {
            end++;
        }
        int wordEnd = end;
        List<Integer> starts = file.declarations().stream()
                .map(declaration -> declaration.span().start())
                .toList();
        this.offset = start;
        this.from = starts.stream().filter(at -> at <= offset).reduce(0, Math::max);
        this.to = starts.stream().filter(at -> at > wordEnd).reduce(text.length(), Math::min);
        this.head = text.substring(from, start) + MARKER;
        this.tail = text.substring(end, to);
    }

    /** Where the marker starts. */
    int offset() {
        return offset;
    }

    SourceFile finished() {
        String closers = "";
        String braces = "";
        for (int i = 0; i < MOST_CLOSERS; i++) {
            Optional<Span> opener = faults(head + closers + tail + braces).stream()
                    .filter(fault -> fault.code().equals("unclosed"))
                    .map(Diagnostic::span)
                    .filter(span -> span.start() < head.length() && CLOSERS.containsKey(span.text()))
                    .reduce((first, second) -> second);
            if (opener.isEmpty()) {
                break;
            }
            Span span = opener.get();
            if (span.text().equals("{") && span.line() < span.source().line(head.length())) {
                braces += "\n}\n";
            } else {
                closers += CLOSERS.get(span.text());
            }
        }
        String text = source.text();
        return Parser.parse(
                new Source(source.path(), text.substring(0, from) + best(closers, tail + braces) + text.substring(to)),
                new Diagnostics());
    }

    private String best(String closers, String rest) {
        List<String> endings = Stream.concat(
                        INSIDE.stream().map(more -> more + closers),
                        OUTSIDE.stream().map(more -> closers + more))
                .toList();
        String best = "";
        int fewest = Integer.MAX_VALUE;
        for (int i = 0; i < endings.size() && fewest > 0; i++) {
            String tried = head + endings.get(i) + rest;
            int faults = faults(tried).size();
            if (faults < fewest) {
                best = tried;
                fewest = faults;
            }
        }
        return best;
    }

    private List<Diagnostic> faults(String declaration) {
        Diagnostics faults = new Diagnostics();
        Parser.parse(new Source(source.path(), declaration), faults);
        return faults.all();
    }

    private static boolean isInWord(char character) {
        return character == '_' || Character.isLetterOrDigit(character);
    }
}
