package carrier.eval;

import org.jspecify.annotations.Nullable;

/** An {@code if} that gives a value. */
final class Conditional extends Node {
    private final Node condition;
    private final Node then;
    private final Node otherwise;

    Conditional(Node condition, Node then, Node otherwise) {
        this.condition = condition;
        this.then = then;
        this.otherwise = otherwise;
    }

    /** Walks a chain of any length without growing the stack. */
    private Node arm(Frame frame) {
        Node arm = next(frame);
        while (arm instanceof Conditional inner) {
            arm = inner.next(frame);
        }
        return arm;
    }

    private Node next(Frame frame) {
        return Operand.bool(condition, frame) ? then : otherwise;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return arm(frame).evaluate(frame);
    }

    @Override
    public long evaluateInt(Frame frame) {
        return Operand.integer(arm(frame), frame);
    }

    @Override
    public double evaluateFloat(Frame frame) {
        return Operand.floating(arm(frame), frame);
    }
}
