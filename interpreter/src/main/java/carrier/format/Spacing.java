package carrier.format;

import carrier.syntax.Lexeme.Role;

/** Decides what stands between neighbours on a line. */
final class Spacing {
    private Spacing() {}

    static String between(Piece before, Piece piece) {
        if (touch(before, piece)) {
            return "";
        }
        boolean parted = before.is(",") || before.is("{") || before.isComment();
        return piece.beginsEntry && !parted ? "  " : " ";
    }

    private static boolean touch(Piece before, Piece piece) {
        if (before.is("-") && piece.is("-")) {
            return false;
        }
        return before.role == Role.PREFIX
                || before.role == Role.LINK
                || before.is("(")
                || before.is("[")
                || piece.role == Role.SUFFIX
                || piece.role == Role.LINK
                || piece.is(")")
                || piece.is("]")
                || (before.is("{") && piece.is("}"));
    }
}
