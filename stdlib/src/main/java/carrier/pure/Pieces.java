package carrier.pure;

import carrier.eval.Body;
import carrier.value.Limits;
import java.util.function.UnaryOperator;

/**
 * Transforms text a piece at a time. Java's case mapping and normalisation are quadratic on some text, and a
 * transformation may make it many times longer; pieces keep the time linear, and the limits in force.
 */
final class Pieces {
    private static final int LONGEST = 512;

    private Pieces() {}

    /** A body that transforms its first argument. */
    static Body mapping(UnaryOperator<String> transformation) {
        return arguments -> {
            String text = arguments.string(0);
            StringBuilder result = new StringBuilder(text.length());
            int start = 0;
            while (start < text.length()) {
                int end = end(text, start);
                String piece = transformation.apply(text.substring(start, end));
                Limits.checkStringLength((long) result.length() + piece.length());
                result.append(piece);
                arguments.host().checkDeadline();
                start = end;
            }
            return result.toString();
        };
    }

    /** Ends a piece between words where it can, for a letter's form may depend on its neighbours. */
    private static int end(String text, int start) {
        int limit = start + LONGEST;
        if (limit >= text.length()) {
            return text.length();
        }
        for (int end = limit; end > start + LONGEST / 2; end--) {
            if (text.charAt(end) <= ' ') {
                return end;
            }
        }
        return Character.isLowSurrogate(text.charAt(limit)) ? limit - 1 : limit;
    }
}
