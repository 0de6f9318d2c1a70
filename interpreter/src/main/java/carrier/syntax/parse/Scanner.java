package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.syntax.grammar.GrammarTokenManager;
import carrier.syntax.grammar.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Runs the generated lexer over a whole source. It gives each token its place, and sets the comments aside. */
final class Scanner {
    /** Going on after an unclosed string or comment reads text a second time, so only a bounded number is linear. */
    private static final int MOST_RESTARTS = 20;

    private final Source source;
    private final String text;
    private final Faults faults;
    private final Characters characters;
    private final GrammarTokenManager lexer;
    private final ForeignTokens foreign;
    private final OpenStrings strings;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Span> comments = new ArrayList<>();
    private @Nullable StringJoiner intent;
    private int indent;
    private int restarts;

    Scanner(Source source, Faults faults) {
        this.source = source;
        this.text = source.text();
        this.faults = faults;
        this.characters = new Characters(text);
        this.lexer = new GrammarTokenManager(characters);
        this.foreign = new ForeignTokens(faults);
        this.strings = new OpenStrings();
    }

    /** The tokens, of which the last is the end of the file. */
    List<Token> scan() {
        while (tokens.isEmpty() || last().kind != EOF) {
            Token token = read();
            switch (token.kind) {
                case LINE_COMMENT, BLOCK_COMMENT -> comment(token);
                case UNCLOSED_COMMENT -> unclosedComment(token);
                default -> {
                    if (foreign.keep(token)) {
                        add(token);
                    }
                }
            }
        }
        return tokens;
    }

    List<Span> comments() {
        return comments;
    }

    private Token read() {
        lexer.SwitchTo(strings.inText() ? IN_STRING : DEFAULT);
        Token token = lexer.getNextToken();
        if (token.kind == SAFE_DOT && text.startsWith(".", characters.position())) {
            // An optional type stands before a spread: `Int?...Other`.
            characters.backup(1);
            token.kind = QUESTION;
            token.image = "?";
        }
        token.span = new Span(source, characters.start(), characters.position());
        return token;
    }

    private void add(Token token) {
        place(token);
        Token unclosed = strings.follow(token);
        if (unclosed != null) {
            unclosedString(unclosed);
        } else if (joinsLast(token)) {
            last().span = last().span.to(token.span);
        } else {
            tokens.add(token);
        }
    }

    /** The lexer ends a stretch of text at each dollar sign. */
    private boolean joinsLast(Token token) {
        return token.kind == STRETCH && last().kind == STRETCH;
    }

    private void place(Token token) {
        int lineStart = lineStartBefore(token);
        if (lineStart >= 0) {
            token.startsLine = true;
            indent = 0;
            while (lineStart + indent < token.span.start() && " \t".indexOf(text.charAt(lineStart + indent)) >= 0) {
                indent++;
            }
        }
        token.indent = indent;
        token.intent = intent == null ? null : intent.toString();
        intent = null;
    }

    /** Where the token's line starts, or -1 if an earlier token is on that line. */
    private int lineStartBefore(Token token) {
        int gapStart = tokens.isEmpty() ? 0 : last().span.end();
        for (int at = token.span.start(); at > gapStart; at--) {
            if (isLineBreak(text.charAt(at - 1))) {
                return at;
            }
        }
        return tokens.isEmpty() ? 0 : -1;
    }

    private void comment(Token token) {
        comments.add(token.span);
        if (token.image.startsWith("///") && !token.image.startsWith("////") && !trailsCode(token)) {
            if (intent == null) {
                intent = new StringJoiner("\n");
            }
            intent.add(token.image
                    .substring(token.image.startsWith("/// ") ? 4 : 3)
                    .stripTrailing());
        }
    }

    /** A comment behind a field speaks of that field, so it is not the intent of the one below. */
    private boolean trailsCode(Token comment) {
        return lineStartBefore(comment) < 0 && last().kind != OPEN_BRACE && last().kind != CLOSE_BRACE;
    }

    private void unclosedComment(Token opener) {
        place(opener);
        strings.clear();
        faults.unclosed(opener, "this comment", "end it with `*/`");
        cutOff(opener, Keywords.nextDeclarationLine(text, opener.span.end()));
    }

    private void unclosedString(Token quote) {
        int start = quote.span.start();
        int line = quote.span.line();
        // Any of the line's strings may be the one that lacks its quote.
        faults.excuse(source.lineStart(line), start);
        strings.report(quote, faults);
        strings.clear();
        faults.withdraw(start, text.length());
        while (!tokens.isEmpty() && last().span.start() >= start) {
            tokens.remove(tokens.size() - 1);
        }
        comments.removeIf(comment -> comment.start() > start);
        indent = quote.indent;
        cutOff(quote, source.lineEnd(line));
    }

    /** Makes one bad token of all from an opener up to an offset, and goes on from there. */
    private void cutOff(Token opener, int offset) {
        int end = ++restarts > MOST_RESTARTS ? text.length() : offset;
        opener.kind = CUT_OFF;
        opener.excused = true;
        tokens.add(opener);
        characters.jumpTo(end);
    }

    private Token last() {
        return tokens.get(tokens.size() - 1);
    }

    static boolean isLineBreak(int character) {
        return character == '\n' || character == '\r';
    }
}
