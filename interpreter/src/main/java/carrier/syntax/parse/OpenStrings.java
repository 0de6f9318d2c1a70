package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.syntax.grammar.Token;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the strings and interpolations around the next token, and notices a missing quote. As strings may span lines,
 * such a string runs on to the opening quote of the next one; it shows by the text that directly follows its end.
 */
final class OpenStrings {
    private static final String MAY_FOLLOW_A_STRING = " \t\n\r\f()[]{},:;.+=!?&|<>@";

    /** The openers of strings, of interpolations and of the braces inside those, innermost first. */
    private final Deque<Token> open = new ArrayDeque<>();

    /** The first of a run of multi-line strings in which each begins on the line where the one before it ends. */
    private @Nullable Token suspect;

    private int lastLineBreak = -1;

    boolean inText() {
        return !open.isEmpty() && open.getFirst().kind == OPEN_STRING;
    }

    /** Takes the next token. Gives the opening quote of a string that turns out to be unclosed. */
    @Nullable
    Token follow(Token token) {
        if (token.startsLine || (token.kind == STRETCH && token.image.chars().anyMatch(Scanner::isLineBreak))) {
            lastLineBreak = token.span.start();
        }
        if (open.isEmpty() && token.startsLine) {
            suspect = null;
        }
        if (token.kind == OPEN_STRING || token.kind == OPEN_HOLE || (token.kind == OPEN_BRACE && !open.isEmpty())) {
            open.push(token);
        } else if (token.kind == CLOSE_BRACE && !open.isEmpty()) {
            token.kind = open.pop().kind == OPEN_HOLE ? CLOSE_HOLE : CLOSE_BRACE;
        } else if (token.kind == CLOSE_STRING) {
            return close(token);
        } else if (token.kind == EOF && !open.isEmpty()) {
            return culprit();
        }
        return null;
    }

    private @Nullable Token close(Token quote) {
        if (lastLineBreak > open.getFirst().span.start()) {
            if (!endsWell(quote)) {
                return culprit();
            }
            suspect = culprit();
        }
        open.pop();
        return null;
    }

    private Token culprit() {
        return suspect == null ? open.getLast() : suspect;
    }

    private static boolean endsWell(Token quote) {
        String text = quote.span.source().text();
        int after = quote.span.end();
        return after == text.length()
                || MAY_FOLLOW_A_STRING.indexOf(text.charAt(after)) >= 0
                || text.startsWith("//", after)
                || text.startsWith("/*", after);
    }

    void report(Token quote, Faults faults) {
        int line = quote.span.line();
        Token hole = open.stream()
                .filter(token -> token.kind == OPEN_HOLE && token.span.line() == line)
                .findFirst()
                .orElse(null);
        if (hole == null) {
            faults.unclosed(
                    quote, "this string", "add the `\"` that this line lacks; a quote inside a string is `\\\"`");
        } else {
            faults.unclosed(hole, "this `${`", "end it with `}`, or write `\\${` for the text");
        }
    }

    void clear() {
        open.clear();
        suspect = null;
        lastLineBreak = -1;
    }
}
