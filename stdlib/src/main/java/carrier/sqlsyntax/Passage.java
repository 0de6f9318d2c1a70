package carrier.sqlsyntax;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Span;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one statement, and where they are written.
 *
 * @param places gives the span of the SQL between two offsets
 */
public record Passage(List<Token> tokens, BiFunction<Integer, Integer, Span> places) {
    private static final Token NOTHING = new Token(Token.Kind.SIGN, 0, 0, "", "");

    /** The token at an index; past either end, one that is nothing. */
    public Token at(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : NOTHING;
    }

    public Token last() {
        return at(tokens.size() - 1);
    }

    public IntStream indexesOf(Predicate<Token> wanted) {
        return IntStream.range(0, tokens.size()).filter(index -> wanted.test(tokens.get(index)));
    }

    public Span span() {
        return places.apply(at(0).start(), last().end());
    }

    public Span spanOf(Token token) {
        return places.apply(token.start(), token.end());
    }

    /** Where a name is given with {@code as}, or else first used; the whole statement if it is not there. */
    public Span spanOfName(String name) {
        return indexesOf(token -> token.name().equals(name))
                .reduce((first, later) ->
                        !at(first - 1).is("as") && at(later - 1).is("as") ? later : first)
                .stream()
                .mapToObj(index -> spanOf(at(index)))
                .findFirst()
                .orElseGet(this::span);
    }

    public Diagnostic error(String code, Token token, String message, @Nullable String help) {
        return new Diagnostic(Diagnostic.Severity.ERROR, code, message, spanOf(token), help);
    }

    /** The fault of a statement that cannot even be sent, if this is one. */
    @Nullable
    public Diagnostic unreadable() {
        if (last().kind() == Token.Kind.UNCLOSED) {
            String what = last().text().startsWith("/*") ? "comment" : "quoted text";
            return error("invalid-sql", last(), "this " + what + " is never closed", null);
        }
        return tokens.stream()
                .filter(token -> token.text().indexOf('\0') >= 0)
                .findFirst()
                .map(token -> error("invalid-sql", token, "SQL cannot hold the character U+0000", null))
                .orElse(null);
    }
}
