package carrier.syntax.parse;

import carrier.diagnostic.Span;
import carrier.syntax.Escapes;

/** Reads the text of a string between its quotes and holes, and reports what a string cannot hold. */
final class Stretches {
    private Stretches() {}

    /** The value of a stretch of text with no quotes round it. Its first fault is reported. */
    static String decode(Span stretch, Faults faults) {
        String text = stretch.source().text();
        StringBuilder value = new StringBuilder(stretch.end() - stretch.start());
        boolean sound = true;
        for (int at = stretch.start(); at < stretch.end(); at += Escapes.width(text, at)) {
            if (sound && text.charAt(at) == '\\' && Escapes.width(text, at) == 1) {
                reportEscape(new Span(stretch.source(), at, text.offsetByCodePoints(at, 2)), faults);
                sound = false;
            }
            value.append(Escapes.unit(text, at));
        }
        if (sound) {
            checkCharacters(value.toString(), stretch, faults);
        }
        return value.toString();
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
                        Escapes.locate(stretch, at, at + 1),
                        "a string cannot hold " + (character == 0 ? "the NUL character" : "half of a surrogate pair"),
                        character == 0
                                ? "remove it; PostgreSQL cannot store it"
                                : "write both halves, or the character itself");
                return;
            }
        }
    }
}
