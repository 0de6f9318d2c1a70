package carrier.sql;

import carrier.diagnostic.Span;
import carrier.sqlsyntax.Lexer;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.Token;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** A statement as it is given to the driver, with the way back from a position that PostgreSQL names. */
final class Rendering {
    /** What stands for a token in the text that the driver gets, and in the one that it passes on. */
    record Piece(String given, String passedOn) {
        static Piece of(String text) {
            return new Piece(text, text);
        }
    }

    private final Passage passage;
    private final String sql;
    private final NavigableMap<Integer, Token> positions = new TreeMap<>();

    Rendering(Passage passage, Function<Token, Piece> pieces) {
        this.passage = passage;
        StringBuilder text = new StringBuilder();
        int position = 1;
        int end = passage.at(0).start();
        for (Token token : passage.tokens()) {
            if (token.start() > end) {
                text.append(' ');
                position++;
            }
            Piece piece = pieces.apply(token);
            positions.put(position, token);
            text.append(piece.given());
            position += piece.passedOn().codePointCount(0, piece.passedOn().length());
            end = token.end();
        }
        sql = text.toString();
    }

    String sql() {
        return sql;
    }

    /** The place of a position, which counts characters from 1. One inside a function's body is a word of that body. */
    Span spanAt(int position) {
        var entry = positions.floorEntry(position);
        Token token = entry.getValue();
        String text = token.text();
        int inside = position - entry.getKey();
        if (token.kind() != Token.Kind.CONSTANT || inside == 0 || inside >= text.codePointCount(0, text.length())) {
            return passage.spanOf(token);
        }
        int from = text.offsetByCodePoints(0, inside);
        int length = Lexer.tokens(text.substring(from)).stream()
                .findFirst()
                .map(Token::end)
                .orElse(0);
        return passage.places().apply(token.start() + from, token.start() + from + length);
    }
}
