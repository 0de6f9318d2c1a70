package carrier.syntax;

import carrier.diagnostic.Span;

/**
 * A token or a comment, with the part that it plays. A string is one lexeme, with all that is interpolated in it.
 *
 * @param beginsEntry whether it is the first of a declaration, or of a statement, field or other entry between braces
 */
public record Lexeme(Span span, Role role, boolean beginsEntry) {
    /** What a lexeme is to its neighbours. */
    public enum Role {
        /** A word, a literal, an operator between two operands, or a bracket that plays no part below. */
        PLAIN,
        /** It belongs to what follows: the {@code -} of a negation, {@code !}, {@code ...} or {@code @}. */
        PREFIX,
        /** It belongs to what precedes: a comma, a colon, the bracket of a call, the {@code ?} of a type. */
        SUFFIX,
        /** It belongs to both: a dot, or the {@code <} of a type. */
        LINK,
        /** The opening brace of a value or a type, as opposed to that of a body. */
        VALUE_BRACE,
        /** A slot, which runs to the end of its line. */
        SLOT,
        COMMENT
    }
}
