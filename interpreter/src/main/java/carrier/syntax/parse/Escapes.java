package carrier.syntax.parse;

import carrier.diagnostic.Span;
import java.util.HexFormat;

/** Maps between a string as it is written and its value. Each UTF-16 unit of the value has its own stretch of source. */
public final class Escapes {
    private static final String ESCAPED = "\"\\/$bfnrt";
    private static final String MEANT = "\"\\/$\b\f\n\r\t";
    private static final int UNICODE_WIDTH = 6;

    private Escapes() {}

    /** The value of a stretch of text with no quotes round it. Its first fault is reported. */
    static String decode(Span stretch, Faults faults) {
        String text = stretch.source().text();
        StringBuilder value = new StringBuilder(stretch.end() - stretch.start());
        boolean sound = true;
        for (int at = stretch.start(); at < stretch.end(); at += width(text, at)) {
            if (sound && text.charAt(at) == '\\' && width(text, at) == 1) {
                reportEscape(new Span(stretch.source(), at, text.offsetByCodePoints(at, 2)), faults);
                sound = false;
            }
            value.append(unit(text, at));
        }
        if (sound) {
            checkCharacters(value.toString(), stretch, faults);
        }
        return value.toString();
    }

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
    private static int width(String text, int at) {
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

    private static char unit(String text, int at) {
        return switch (width(text, at)) {
            case 1 -> text.charAt(at);
            case 2 -> text.charAt(at) == '\r' ? '\n' : MEANT.charAt(ESCAPED.indexOf(text.charAt(at + 1)));
            default -> (char) HexFormat.fromHexDigits(text, at + 2, at + UNICODE_WIDTH);
        };
    }

    private static void reportEscape(Span escape, Faults faults) {
        String written = escape.text();
        String help = switch (written) {
            case "\\u" -> "write four hexadecimal digits, as in `\\u00e9`, or the character itself";
            case "\\'" -> "write `'` with no backslash";
            default ->
                "write `\\\\` for a backslash; the other escapes are `\\\"`, `\\$`, `\\n`, `\\r`, `\\t`, `\\b`, `\\f`, `\\/` and `\\u00e9`";
        };
        String what =
                Scanner.isLineBreak(written.charAt(1)) ? "a backslash at the end of a line" : Faults.quote(written);
        faults.report("invalid-escape", escape, what + " is not an escape", help);
    }

    private static void checkCharacters(String value, Span stretch, Faults faults) {
        for (int at = 0; at < value.length(); at += Character.charCount(value.codePointAt(at))) {
            int character = value.codePointAt(at);
            if (character == 0 || Character.getType(character) == Character.SURROGATE) {
                faults.report(
                        "invalid-character",
                        locate(stretch, at, at + 1),
                        "a string cannot hold " + (character == 0 ? "the NUL character" : "half of a surrogate pair"),
                        character == 0
                                ? "remove it; PostgreSQL cannot store it"
                                : "write both halves, or the character itself");
                return;
            }
        }
    }
}
