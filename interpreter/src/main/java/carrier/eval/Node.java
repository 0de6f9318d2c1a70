package carrier.eval;

import carrier.value.Values;
import org.jspecify.annotations.Nullable;

/** An expression. A node of type {@code Int}, {@code Float} or {@code Bool} may also be asked for its value unboxed. */
public abstract class Node {
    public abstract @Nullable Object evaluate(Frame frame);

    public long evaluateInt(Frame frame) {
        return Values.integer(evaluate(frame));
    }

    public double evaluateFloat(Frame frame) {
        return Values.floating(evaluate(frame));
    }

    public boolean evaluateBool(Frame frame) {
        return Values.bool(evaluate(frame));
    }
}
