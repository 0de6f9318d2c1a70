package carrier.eval;

/** A node of type {@code Bool} that computes it unboxed. */
abstract class Condition extends Node {
    @Override
    public abstract boolean evaluateBool(Frame frame);

    @Override
    public final Object evaluate(Frame frame) {
        return evaluateBool(frame);
    }
}
