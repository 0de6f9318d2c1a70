package carrier.diagnostic;

import carrier.diagnostic.Diagnostic.Severity;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects the diagnostics of one run. The same diagnostic is kept once. */
public final class Diagnostics {
    private final Set<Diagnostic> found = new LinkedHashSet<>();
    private final Map<Source, UnaryOperator<Span>> embedded = new HashMap<>();
    private int errors;

    public void error(String code, Span span, String message, @Nullable String help) {
        add(new Diagnostic(Severity.ERROR, code, message, span, help));
    }

    public void warning(String code, Span span, String message, @Nullable String help) {
        add(new Diagnostic(Severity.WARNING, code, message, span, help));
    }

    /** Notes that a source is the text of a string, so that whatever is reported on it points into that string. */
    public void embed(Source inner, UnaryOperator<Span> outward) {
        embedded.put(inner, outward);
    }

    /** Where a span is in its file, even if it is of an embedded source. */
    public Span inFile(Span span) {
        return embedded.getOrDefault(span.source(), UnaryOperator.identity()).apply(span);
    }

    public void add(Diagnostic diagnostic) {
        Span span = inFile(diagnostic.span());
        found.add(new Diagnostic(
                diagnostic.severity(), diagnostic.code(), diagnostic.message(), span, diagnostic.help()));
        if (diagnostic.isError()) {
            errors++;
        }
    }

    /** How many errors were reported so far. A rise across a step shows that the step failed. */
    public int errorCount() {
        return errors;
    }

    public boolean hasErrors() {
        return errors > 0;
    }

    /** All of them, by file and position. */
    public List<Diagnostic> all() {
        return found.stream()
                .sorted(Comparator.comparing((Diagnostic d) -> d.span().source().path())
                        .thenComparingInt(d -> d.span().start()))
                .toList();
    }
}
