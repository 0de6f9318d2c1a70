package carrier.eval;

import carrier.value.Values;
import org.jspecify.annotations.Nullable;

/** Statements, then the value that is returned unless one of them returns first. */
final class Block extends Node {
    private final Step steps;
    private final Node last;

    Block(Step steps, Node last) {
        this.steps = steps;
        this.last = last;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return steps.execute(frame) == Flow.RETURN ? result(frame) : last.evaluate(frame);
    }

    @Override
    public long evaluateInt(Frame frame) {
        return steps.execute(frame) == Flow.RETURN ? Values.integer(result(frame)) : last.evaluateInt(frame);
    }

    @Override
    public double evaluateFloat(Frame frame) {
        return steps.execute(frame) == Flow.RETURN ? Values.floating(result(frame)) : last.evaluateFloat(frame);
    }

    private static @Nullable Object result(Frame frame) {
        Object result = frame.result;
        frame.result = null;
        return result;
    }
}
