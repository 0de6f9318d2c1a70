package carrier.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.postgresql.core.Parser;

/** Cuts a file of SQL into statements as PostgreSQL would, so that each can be judged, and blamed, by itself. */
final class SqlScript {
    /**
     * One statement, without its semicolon and the comments before it.
     *
     * @param offset where it starts in the file
     * @param words its words outside quotes and comments, in lower case and joined by spaces
     */
    record Statement(int offset, String text, String words) {}

    private final char[] text;
    private final List<Statement> statements = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private int start = -1;
    private int parentheses;

    /** The open {@code begin atomic} and {@code case} blocks, inside which a semicolon ends nothing. */
    private int blocks;

    private SqlScript(String script) {
        text = script.toCharArray();
    }

    static List<Statement> statements(String script) {
        SqlScript reader = new SqlScript(script);
        int at = 0;
        while (at < reader.text.length) {
            at = reader.read(at) + 1;
        }
        reader.end(reader.text.length);
        return reader.statements;
    }

    /** Reads what starts at an offset, and gives the offset of its last character. */
    private int read(int at) {
        char first = text[at];
        int comment = endOfComment(at);
        if (comment > at || Character.isWhitespace(first)) {
            return comment;
        }
        if (first == ';' && parentheses <= 0 && blocks == 0) {
            end(at);
            return at;
        }
        begin(at);
        if (first == '(' || first == ')') {
            parentheses += first == '(' ? 1 : -1;
        }
        return switch (first) {
            case '\'' -> Parser.parseSingleQuotes(text, at, true);
            case '"' -> Parser.parseDoubleQuotes(text, at);
            case '$' -> Parser.parseDollarQuotes(text, at);
            default -> Parser.isIdentifierStartChar(first) ? word(at) : at;
        };
    }

    /** A comment that is never closed would swallow the rest of the file, so it is sent for the server to refuse. */
    private int endOfComment(int at) {
        if (text[at] == '-') {
            return Parser.parseLineComment(text, at);
        }
        if (!isAt(at, '/', '*')) {
            return at;
        }
        int depth = 0;
        int next = at;
        while (next < text.length) {
            int change = isAt(next, '/', '*') ? 1 : isAt(next, '*', '/') ? -1 : 0;
            depth += change;
            next += change == 0 ? 1 : 2;
            if (depth == 0) {
                return next - 1;
            }
        }
        begin(at);
        return text.length - 1;
    }

    private boolean isAt(int at, char first, char second) {
        return at + 1 < text.length && text[at] == first && text[at + 1] == second;
    }

    private int word(int at) {
        int end = at;
        while (end < text.length && Parser.isIdentifierContChar(text[end])) {
            end++;
        }
        String word = new String(text, at, end - at).toLowerCase(Locale.ROOT);
        boolean afterBegin = !words.isEmpty() && words.get(words.size() - 1).equals("begin");
        if ((word.equals("atomic") && afterBegin) || (word.equals("case") && blocks > 0)) {
            blocks++;
        } else if (word.equals("end") && blocks > 0) {
            blocks--;
        }
        words.add(word);
        return end - 1;
    }

    private void begin(int at) {
        if (start < 0) {
            start = at;
        }
    }

    private void end(int at) {
        if (start >= 0) {
            statements.add(new Statement(start, new String(text, start, at - start), String.join(" ", words)));
        }
        start = -1;
        parentheses = 0;
        words.clear();
    }
}
