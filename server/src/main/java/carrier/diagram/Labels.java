package carrier.diagram;

import java.util.regex.Pattern;

/** Keeps a program's text from being read as Mermaid, HTML or the end of a fence. */
final class Labels {
    private static final Pattern SPECIAL = Pattern.compile("[^\\w .,()\\[\\]?+-]");

    private Labels() {}

    /** The text on one line, with Mermaid's entity codes for all but plain characters. */
    static String escape(String text) {
        return SPECIAL.matcher(text.replaceAll("\\s+", " "))
                .replaceAll(found -> "#" + found.group().codePointAt(0) + ";");
    }
}
