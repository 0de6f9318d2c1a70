package carrier.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Decides where lines start. An entry stands one level inside its brackets, and its further lines one level inside its
 * first. Brackets that open on one line count as one level, and a comment stands with what follows it.
 */
final class Indentation {
    private final Deque<Level> open = new ArrayDeque<>();
    private final List<Piece> comments = new ArrayList<>();
    private int line;
    private boolean afterBody;

    /** The file, or what is between a pair of brackets. */
    private static final class Level {
        /** The indentation of the closing bracket. */
        final int outer;

        /** Whether commas part the entries, which the grammar marks only between braces. */
        final boolean listed;

        final boolean body;

        /** The indentation of the line on which the current entry began. */
        int entry;

        boolean awaitsEntry = true;

        Level(int outer, boolean listed, boolean body) {
            this.outer = outer;
            this.listed = listed;
            this.body = body;
        }
    }

    private Indentation() {
        open.push(new Level(-1, false, false));
    }

    static void settle(List<Piece> pieces) {
        Indentation indentation = new Indentation();
        for (Piece piece : pieces) {
            if (piece.isComment()) {
                indentation.comments.add(piece);
            } else {
                indentation.place(piece);
            }
        }
    }

    private void place(Piece token) {
        Level level = open.getFirst();
        boolean begins = token.beginsEntry || level.awaitsEntry;
        int further = afterBody && token.isNextBranch() ? level.entry : level.entry + 1;
        int inside = begins || token.closes() || token.is(",") ? level.outer + 1 : further;
        comments.forEach(comment -> indent(comment, inside));
        comments.clear();
        indent(token, token.closes() || token.opensBody() ? braceIndent(token, level) : inside);
        if (begins) {
            level.entry = line;
        }
        level.awaitsEntry = level.listed && token.is(",");
        afterBody = token.closes() && level.body;
        if (token.opens()) {
            open.push(new Level(token.opensBody() ? level.entry : line, !token.is("{"), token.opensBody()));
        } else if (token.closes()) {
            open.pop();
        }
    }

    private static int braceIndent(Piece bracket, Level level) {
        return bracket.closes() ? level.outer : level.entry;
    }

    private void indent(Piece piece, int indent) {
        if (piece.startsLine()) {
            piece.indent = indent;
            line = indent;
        }
    }
}
