package carrier.sqlsyntax;

import carrier.sqlsyntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits SQL where PostgreSQL does, and leaves out space and comments. Any text gives tokens. */
public final class Lexer {
    private static final String LETTER = "A-Za-z_\\x{80}-\\x{10FFFF}";
    private static final Pattern WORD = Pattern.compile("[" + LETTER + "][" + LETTER + "0-9$]*+");
    private static final Pattern NUMBER = Pattern.compile("[0-9][0-9_.]*+");
    private static final Pattern PARAMETER = Pattern.compile("\\$[0-9]++");
    private static final Pattern DOLLAR_TAG = Pattern.compile("\\$(?:[" + LETTER + "][" + LETTER + "0-9]*+)?\\$");
    private static final Pattern STRING_START = Pattern.compile("(?:[eEnNbBxX]|[uU]&)?'");
    private static final Pattern NAME_START = Pattern.compile("(?:[uU]&)?\"");
    private static final Pattern BLANK = Pattern.compile("[ \\t\\n\\r\\f\\x0B]++|--[^\\n\\r]*+");

    /** A string goes on in the next one if a line ends between them. */
    private static final Pattern CONTINUATION =
            Pattern.compile("[ \\t\\f]*+(?:--[^\\n\\r]*+)?[\\n\\r](?:[ \\t\\n\\r\\f]++|--[^\\n\\r]*+)*+'");

    private final String sql;
    private final Matcher matcher;
    private final List<Token> tokens = new ArrayList<>();
    private int start;
    private int at;

    private Lexer(String sql) {
        this.sql = sql;
        this.matcher = BLANK.matcher(sql);
    }

    public static List<Token> tokens(String sql) {
        Lexer lexer = new Lexer(sql);
        while (lexer.at < sql.length()) {
            lexer.start = lexer.at;
            if (!lexer.take(BLANK)) {
                lexer.next();
            }
        }
        return UnicodeNames.decode(lexer.tokens);
    }

    private void next() {
        if (sql.startsWith("/*", at)) {
            comment();
        } else if (take(STRING_START)) {
            quoted(Kind.CONSTANT, '\'', written().equalsIgnoreCase("e'"));
        } else if (take(NAME_START)) {
            quoted(Kind.QUOTED_NAME, '"', false);
        } else if (take(DOLLAR_TAG)) {
            dollarQuoted(written());
        } else if (take(WORD)) {
            tokens.add(new Token(Kind.WORD, start, at, written(), fold(written())));
        } else if (take(PARAMETER)) {
            add(Kind.PARAMETER);
        } else if (take(NUMBER)) {
            add(Kind.CONSTANT);
        } else {
            at++;
            add(Kind.SIGN);
        }
    }

    private void comment() {
        int depth = 0;
        while (at < sql.length()) {
            int change = sql.startsWith("/*", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
            at += change == 0 ? 1 : 2;
            depth += change;
            if (depth == 0) {
                return;
            }
        }
        add(Kind.UNCLOSED);
    }

    /** The driver loses track of which strings have escapes, so an escaped quote is sent as a doubled one. */
    private void quoted(Kind kind, char quote, boolean hasEscapes) {
        String opening = written();
        String doubled = String.valueOf(quote).repeat(2);
        StringBuilder body = new StringBuilder();
        while (at < sql.length()) {
            char next = sql.charAt(at++);
            if (hasEscapes && next == '\\' && at < sql.length()) {
                char escaped = sql.charAt(at++);
                body.append(escaped == quote ? doubled : "\\" + escaped);
            } else if (next != quote) {
                body.append(next);
            } else if (sql.startsWith(doubled, at - 1)) {
                body.append(doubled);
                at++;
            } else if (kind == Kind.CONSTANT && take(CONTINUATION)) {
                body.append("'\n'");
            } else {
                String name = kind == Kind.CONSTANT ? "" : body.toString().replace(doubled, "\"");
                tokens.add(new Token(kind, start, at, opening + body + quote, name));
                return;
            }
        }
        add(Kind.UNCLOSED);
    }

    private void dollarQuoted(String tag) {
        int closing = sql.indexOf(tag, at);
        at = closing < 0 ? sql.length() : closing + tag.length();
        add(closing < 0 ? Kind.UNCLOSED : Kind.CONSTANT);
    }

    private boolean take(Pattern pattern) {
        boolean found = matcher.usePattern(pattern).region(at, sql.length()).lookingAt();
        if (found) {
            at = matcher.end();
        }
        return found;
    }

    private String written() {
        return sql.substring(start, at);
    }

    private void add(Kind kind) {
        tokens.add(new Token(kind, start, at, written(), ""));
    }

    /** PostgreSQL lowers only the letters of ASCII. */
    private static String fold(String word) {
        StringBuilder folded = new StringBuilder();
        word.codePoints().forEach(c -> folded.appendCodePoint(c >= 'A' && c <= 'Z' ? Character.toLowerCase(c) : c));
        return folded.toString();
    }
}
