package carrier.eval;

import carrier.value.Values;

/** An {@code Int} where a {@code Float} is expected. */
public final class Widened extends Node {
    private final Node value;

    private Widened(Node value) {
        this.value = value;
    }

    public static Node of(Node value) {
        return value instanceof Constant constant
                ? new Constant((double) Values.integer(constant.value()))
                : new Widened(value);
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateFloat(frame);
    }

    @Override
    public double evaluateFloat(Frame frame) {
        return (double) (value instanceof FieldRead field ? field.evaluateInt(frame) : Operand.integer(value, frame));
    }
}
