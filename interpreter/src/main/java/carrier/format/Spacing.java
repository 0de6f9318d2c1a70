package carrier.format;

import carrier.syntax.Lexeme.Role;
import java.util.List;

/** Decides what stands between neighbours on a line. */
final class Spacing {
    private Spacing() {}

    static void settle(List<Piece> pieces) {
        int wordsEnd = 0;
        for (int at = 1; at < pieces.size(); at++) {
            Piece before = pieces.get(at - 1);
            if (before.is("{")) {
                wordsEnd = endOfWords(pieces, at);
            }
            pieces.get(at).gap = between(before, pieces.get(at), at < wordsEnd);
        }
    }

    /** Where braces close if each of their entries is one word, as in most enums; otherwise where they start. */
    private static int endOfWords(List<Piece> pieces, int start) {
        for (int at = start; ; at++) {
            Piece piece = pieces.get(at);
            if (piece.closes()) {
                return at;
            }
            if (piece.opens() || !(piece.beginsEntry || piece.isComment() || piece.is(","))) {
                return start;
            }
        }
    }

    private static String between(Piece before, Piece piece, boolean amongWords) {
        if (touch(before, piece)) {
            return "";
        }
        boolean parted = amongWords || before.is(",") || before.is("{") || before.isComment();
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
