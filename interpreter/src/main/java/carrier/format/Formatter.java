package carrier.format;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.syntax.Lexeme;
import carrier.syntax.SourceFile;
import carrier.syntax.parse.Parser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays a source out in the one style, in linear time. */
public final class Formatter {
    private Formatter() {}

    /**
     * The formatted text, or null with the reason in the diagnostics: the source does not parse, or the result would
     * parse to another tree.
     */
    public static @Nullable String format(Source source, Diagnostics diagnostics) {
        Diagnostics found = new Diagnostics();
        Parser.Reading reading = Parser.read(source, found);
        if (found.hasErrors()) {
            found.all().forEach(diagnostics::add);
            return null;
        }
        List<Piece> pieces = Piece.all(reading.lexemes());
        LineBreaks.settle(pieces);
        Indentation.settle(pieces);
        Spacing.settle(pieces);
        String text = Page.write(pieces, lineEnding(source, reading));
        if (!text.equals(source.text()) && !meansTheSame(reading.file(), text)) {
            diagnostics.error(
                    "cannot-format",
                    new Span(source, 0, 0),
                    "formatting would change what this file means, so it is left as it is",
                    "look for a keyword such as `not` or `or` that is used as a name, and rename it");
            return null;
        }
        return text;
    }

    /** A file keeps the ending of its first line, so that a checkout on Windows passes the same check. */
    private static String lineEnding(Source source, Parser.Reading reading) {
        int at = source.text().indexOf('\n');
        for (Lexeme lexeme : reading.lexemes()) {
            if (at >= lexeme.span().start() && at < lexeme.span().end()) {
                at = source.text().indexOf('\n', lexeme.span().end());
            }
        }
        return source.text().startsWith("\r\n", at - 1) ? "\r\n" : "\n";
    }

    private static boolean meansTheSame(SourceFile before, String text) {
        Diagnostics found = new Diagnostics();
        SourceFile after = Parser.parse(new Source(before.source().path(), text), found);
        return !found.hasErrors() && SameTree.holds(before, after);
    }
}
