package carrier.format;

import carrier.syntax.Lexeme.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Decides where lines end. The author's breaks stay, with these exceptions: a declaration starts a line, a comma does
 * not, a body opens on the line of its head, brackets stand apart from their content at both ends or at neither, and
 * empty lines are single.
 */
final class LineBreaks {
    private static final int EMPTY_LINE = 2;

    private final List<Piece> pieces;

    /** The indexes of the brackets that are not closed yet. */
    private final Deque<Integer> open = new ArrayDeque<>();

    /** The index of the last piece so far that starts a line. */
    private int lastBreak;

    private LineBreaks(List<Piece> pieces) {
        this.pieces = pieces;
    }

    static void settle(List<Piece> pieces) {
        LineBreaks breaks = new LineBreaks(pieces);
        for (int at = 0; at < pieces.size(); at++) {
            breaks.limit(at);
            breaks.follow(at);
        }
    }

    private void limit(int at) {
        Piece piece = pieces.get(at);
        if (at == 0) {
            piece.breaks = 1;
            return;
        }
        Piece before = pieces.get(at - 1);
        if (piece.is(",") && canJoin(before, piece)) {
            Piece next = pieces.get(at + 1);
            if (!next.isComment()) {
                next.breaks = Math.max(next.breaks, piece.breaks);
            }
            piece.breaks = 0;
        }
        piece.breaks = Math.min(piece.breaks, mostBetween(before, piece));
    }

    private static int mostBetween(Piece before, Piece piece) {
        boolean afterHead = piece.opensBody() || (piece.is("{") && before.endsOperand() && !before.beginsEntry);
        boolean nextBranch = before.is("}") && before.startsLine() && piece.isNextBranch();
        if (canJoin(before, piece) && (afterHead || nextBranch || (before.opens() && piece.closes()))) {
            return 0;
        }
        return before.opens() || piece.closes() ? 1 : EMPTY_LINE;
    }

    private static boolean canJoin(Piece before, Piece piece) {
        return !before.isComment() && before.role != Role.SLOT && !piece.beginsEntry;
    }

    private void follow(int at) {
        Piece piece = pieces.get(at);
        if (open.isEmpty() && piece.beginsEntry) {
            breakBefore(at);
        }
        if (piece.startsLine()) {
            lastBreak = at;
        }
        if (piece.opens()) {
            open.push(at);
        } else if (piece.closes()) {
            close(open.pop(), at);
        }
    }

    /** Any break spreads braces. Round and square brackets may keep one after their first item, as a call's do. */
    private void close(int opener, int closer) {
        int first = tokenAfter(opener);
        boolean braces = pieces.get(opener).is("{");
        if (braces ? lastBreak > opener : followsBreak(first) || followsBreak(closer)) {
            breakBefore(first);
            breakBefore(closer);
            Piece before = pieces.get(opener - 1);
            if (canJoin(before, pieces.get(opener))
                    && before.introducesValue()
                    && !pieces.get(opener).is("(")) {
                pieces.get(opener).breaks = 0;
            }
        }
    }

    private int tokenAfter(int at) {
        int next = at + 1;
        while (pieces.get(next).isComment()) {
            next++;
        }
        return next;
    }

    private void breakBefore(int at) {
        if (!followsBreak(at)) {
            pieces.get(at).breaks = 1;
        }
    }

    /** Whether a token starts a line, or only comments stand before it on one. */
    private boolean followsBreak(int at) {
        int first = at;
        while (!pieces.get(first).startsLine() && pieces.get(first - 1).isComment()) {
            first--;
        }
        return pieces.get(first).startsLine();
    }
}
