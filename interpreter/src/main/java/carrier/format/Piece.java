package carrier.format;

import carrier.diagnostic.Span;
import carrier.syntax.Lexeme;
import carrier.syntax.Lexeme.Role;
import java.util.ArrayList;
import java.util.List;

/** A lexeme, and the place that it is to have. */
final class Piece {
    final String text;
    final Role role;
    final boolean beginsEntry;

    /** How many line breaks stand before it. Two make an empty line. */
    int breaks;

    /** The level of its line, if it starts one. */
    int indent;

    /** The spaces before it, if it starts no line. */
    String gap = "";

    private Piece(Lexeme lexeme, int breaks) {
        this.text = lexeme.span().text().stripTrailing();
        this.role = lexeme.role();
        this.beginsEntry = lexeme.beginsEntry();
        this.breaks = breaks;
    }

    /** The pieces, with the line breaks that their author gave them. */
    static List<Piece> all(List<Lexeme> lexemes) {
        List<Piece> pieces = new ArrayList<>(lexemes.size());
        int line = 1;
        for (Lexeme lexeme : lexemes) {
            Span span = lexeme.span();
            pieces.add(new Piece(lexeme, span.line() - line));
            line = span.source().line(span.end());
        }
        return pieces;
    }

    boolean is(String symbol) {
        return text.equals(symbol);
    }

    boolean opens() {
        return is("{") || is("(") || is("[");
    }

    boolean closes() {
        return is("}") || is(")") || is("]");
    }

    boolean opensBody() {
        return is("{") && role != Role.VALUE_BRACE;
    }

    boolean isNextBranch() {
        return is("else") || is("catch");
    }

    /** Whether it is a word, a literal or a closing bracket, and so may end the head of a {@code match} or the like. */
    boolean endsOperand() {
        char last = text.charAt(text.length() - 1);
        return closes() || Character.isLetterOrDigit(last) || last == '_' || last == '"';
    }

    boolean introducesValue() {
        return is("=") || is(":") || is("=>");
    }

    boolean isComment() {
        return role == Role.COMMENT;
    }

    boolean isLineComment() {
        return text.startsWith("//");
    }

    boolean startsLine() {
        return breaks > 0;
    }
}
