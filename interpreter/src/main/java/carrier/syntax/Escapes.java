package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.HexFormat;

/** Maps between a string as it is written and its value. Each UTF-16 unit of the value has its own stretch of source. */
public final class Escapes {
    private static final String ESCAPED = "\"\\/$bfnrt";
    private static final String MEANT = "\"\\/$\b\f\n\r\t";
    private static final int UNICODE_WIDTH = 6;

    private Escapes() {}

    /** The source of a part of a string's value. */
    public static Span locate(Span string, int from, int to) {
        String text = string.source().text();
        int quote = text.startsWith("\"", string.start()) ? 1 : 0;
        int limit = string.end() - quote;
        int start = advance(text, string.start() + quote, from, limit);
        return new Span(string.source(), start, advance(text, start, to - from, limit));
    }

    private static int advance(String text, int offset, int units, int limit) {
        int at = offset;
        for (int i = 0; i < units && at < limit; i++) {
            at = Math.min(limit, at + width(text, at));
        }
        return at;
    }

    /** How many characters stand for the next unit. The backslash of an unknown escape stands for itself. */
    public static int width(String text, int at) {
        char first = text.charAt(at);
        if (first != '\\' || at + 1 == text.length()) {
            return first == '\r' && text.startsWith("\n", at + 1) ? 2 : 1;
        }
        if (ESCAPED.indexOf(text.charAt(at + 1)) >= 0) {
            return 2;
        }
        boolean unicode = text.charAt(at + 1) == 'u'
                && at + UNICODE_WIDTH <= text.length()
                && text.substring(at + 2, at + UNICODE_WIDTH).chars().allMatch(HexFormat::isHexDigit);
        return unicode ? UNICODE_WIDTH : 1;
    }

    /** The unit of the value that is written at this place. */
    public static char unit(String text, int at) {
        return switch (width(text, at)) {
            case 1 -> text.charAt(at);
            case 2 -> text.charAt(at) == '\r' ? '\n' : MEANT.charAt(ESCAPED.indexOf(text.charAt(at + 1)));
            default -> (char) HexFormat.fromHexDigits(text, at + 2, at + UNICODE_WIDTH);
        };
    }
}
