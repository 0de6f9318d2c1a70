package carrier.lsp;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.format.Formatter;
import java.util.List;
import org.eclipse.lsp4j.TextEdit;

/** Formats a document as {@code carrier fmt} would, which leaves one that does not parse as it is. */
final class Formatting {
    private Formatting() {}

    static List<TextEdit> edits(Draft draft, Document document) {
        Source source = draft.file(document).source();
        String formatted = Formatter.format(source, new Diagnostics());
        return formatted == null || formatted.equals(source.text())
                ? List.of()
                : List.of(new TextEdit(
                        draft.range(new Span(source, 0, source.text().length())), formatted));
    }
}
