package carrier.project;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code .env}. A fault is named by its line's number alone, because the line may hold a secret. */
final class DotEnv {
    /** Joining files with {@code cat} leaves byte-order marks inside. */
    private static final String SPACE = "[\\h\\uFEFF]";

    private static final Pattern LINE_END = Pattern.compile(SPACE + "*+(?:#[^\\n]*+)?(?:\\n|\\z)");
    private static final Pattern NAME =
            Pattern.compile(SPACE + "*+(?:export\\h++(?!=))?([\\p{L}_][\\p{L}\\p{N}_.-]*+)\\h*+=");
    private static final Pattern OPENING_QUOTE = Pattern.compile("\\h*+([\"'])");
    private static final Pattern REST_OF_LINE = Pattern.compile("[^\\n]*+");
    private static final Pattern COMMENT_AND_MARGINS =
            Pattern.compile("(?<!\\h)\\h++(?:#.*|\\z)|^\\h++", Pattern.DOTALL);
    private static final Pattern CURLY_QUOTED = Pattern.compile("[“„‘].*[”“’]");
    private static final String ESCAPES = "nrt\"\\$";
    private static final String ESCAPED = "\n\r\t\"\\$";

    private final Source source;
    private final String text;
    private final Matcher matcher;
    private int position;

    private DotEnv(Source original) {
        text = original.text().replaceAll("\r\n?", "\n");
        source = new Source(original.path(), text);
        matcher = LINE_END.matcher(text);
    }

    /** The variables; of two with one name, the later. */
    static Map<String, String> parse(Text file) {
        Diagnostic fault = file.fault();
        if (fault != null) {
            throw new Refusal(
                    "At line " + fault.span().line() + " of .env, " + fault.message() + "; " + fault.help() + ".");
        }
        return new DotEnv(file.source()).variables();
    }

    private Map<String, String> variables() {
        Map<String, String> variables = new HashMap<>();
        while (position < text.length()) {
            if (take(LINE_END)) {
                continue;
            }
            if (!take(NAME)) {
                throw refuse(position, "is not of the form NAME=value; correct it, or start it with # for a comment");
            }
            String name = matcher.group(1);
            variables.put(name, take(OPENING_QUOTE) ? quoted(text.charAt(position - 1)) : bare());
        }
        return variables;
    }

    private String bare() {
        take(REST_OF_LINE);
        String value = COMMENT_AND_MARGINS.matcher(matcher.group()).replaceAll("");
        if (CURLY_QUOTED.matcher(value).matches()) {
            throw refuse(position, "has its value in curly quotes; use straight ones");
        }
        return value;
    }

    private String quoted(char quote) {
        int start = position;
        StringBuilder value = new StringBuilder();
        while (position < text.length() && text.charAt(position) != quote) {
            value.append(quote == '"' ? nextUnescaped() : text.charAt(position++));
        }
        if (position == text.length()) {
            throw refuse(start, "opens a quote that is never closed; add the closing " + quote);
        }
        position++;
        if (!take(LINE_END)) {
            throw refuse(start, "has a quoted value with more text after it; put one pair of quotes round all of it");
        }
        return value.toString();
    }

    /** A backslash that starts no escape is itself, as in a Windows path or a pattern. */
    private char nextUnescaped() {
        char next = text.charAt(position++);
        int escape = next == '\\' && position < text.length() ? ESCAPES.indexOf(text.charAt(position)) : -1;
        if (escape < 0) {
            return next;
        }
        position++;
        return ESCAPED.charAt(escape);
    }

    private boolean take(Pattern pattern) {
        if (!matcher.usePattern(pattern).region(position, text.length()).lookingAt()) {
            return false;
        }
        position = matcher.end();
        return true;
    }

    private Refusal refuse(int offset, String complaint) {
        return new Refusal("Line " + source.line(offset) + " of .env " + complaint + ".");
    }
}
