package carrier.format;

import carrier.syntax.Lexeme.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Decides where lines end. The author's breaks stay, with these exceptions: a declaration starts a line, braces whose
 * entries take several lines stand apart from them, a body opens on the line of its head, and empty lines are single.
 */
final class LineBreaks {
    private static final int EMPTY_LINE = 2;

    private final List<Piece> pieces;
    private final Deque<Pair> open = new ArrayDeque<>();

    /** Brackets that are not closed yet. */
    private static final class Pair {
        /** The index of the first token inside. */
        final int first;

        boolean spread;

        Pair(int first) {
            this.first = first;
        }
    }

    private LineBreaks(List<Piece> pieces) {
        this.pieces = pieces;
    }

    static void settle(List<Piece> pieces) {
        LineBreaks breaks = new LineBreaks(pieces);
        for (int at = 0; at < pieces.size(); at++) {
            Piece piece = pieces.get(at);
            piece.breaks = at == 0 ? 1 : Math.min(piece.breaks, mostBetween(pieces.get(at - 1), piece));
            if (!piece.isComment()) {
                breaks.follow(at);
            }
        }
    }

    private static int mostBetween(Piece before, Piece piece) {
        boolean joinable = !before.isComment() && before.role != Role.SLOT && !piece.beginsEntry;
        boolean nextBranch = before.is("}") && before.startsLine() && (piece.is("else") || piece.is("catch"));
        if (joinable && (piece.opensBody() || nextBranch || (before.opens() && piece.closes()))) {
            return 0;
        }
        return before.opens() || piece.closes() ? 1 : EMPTY_LINE;
    }

    private void follow(int at) {
        Piece piece = pieces.get(at);
        Pair pair = open.peek();
        if (pair == null) {
            if (piece.beginsEntry) {
                breakBefore(at);
            }
        } else if (piece.beginsEntry || piece.closes() || at == pair.first) {
            pair.spread |= followsBreak(at);
        }
        if (piece.opens()) {
            open.push(new Pair(tokenAfter(at)));
        } else if (piece.closes()) {
            Pair closed = open.pop();
            if (closed.spread && piece.is("}")) {
                breakBefore(closed.first);
                breakBefore(at);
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
