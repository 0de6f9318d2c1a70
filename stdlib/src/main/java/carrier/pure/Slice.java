package carrier.pure;

import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.types.Scalar;

/** The range that {@code string.slice} and {@code array.slice} take, cut to what there is. */
record Slice(int start, int end) {
    static String doc(String items) {
        return "The " + items + " from `start` up to `end`, which is left out, or up to the end. An index past either"
                + " end counts as that end.";
    }

    /** Adds the range to a built-in that has its subject. */
    static Builtin.Builder parameters(Builtin.Builder builtin) {
        return builtin.takes("start", Scalar.INT).takes("end", Scalar.INT.optional(), null);
    }

    static Slice of(Arguments arguments, int length) {
        int start = clamp(arguments.integer(1), 0, length);
        Long end = arguments.optional(2, Long.class);
        return new Slice(start, end == null ? length : clamp(end, start, length));
    }

    private static int clamp(long index, int least, int most) {
        return (int) Math.max(least, Math.min(index, most));
    }
}
