package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import java.util.Objects;
import java.util.function.BinaryOperator;

/** An operator on values that are objects anyway: one of {@link Operations}. */
public final class Operation extends Node {
    private final BinaryOperator<Object> operation;
    private final Node left;
    private final Node right;
    private final Span span;

    public Operation(BinaryOperator<Object> operation, Node left, Node right, Span span) {
        this.operation = operation;
        this.left = left;
        this.right = right;
        this.span = span;
    }

    @Override
    public Object evaluate(Frame frame) {
        Object a = Objects.requireNonNull(left.evaluate(frame));
        Object b = Objects.requireNonNull(right.evaluate(frame));
        try {
            frame.run.spend(Run.HEAVY);
            return operation.apply(a, b);
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
