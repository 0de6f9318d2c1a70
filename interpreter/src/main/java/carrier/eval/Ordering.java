package carrier.eval;

import carrier.syntax.Operator;
import carrier.value.Comparison;
import java.util.Objects;

/** {@code <}, {@code <=}, {@code >} and {@code >=} on two values of one type, unboxed if it is {@code Int}. */
public final class Ordering extends Condition {
    private final boolean ifLess;
    private final boolean ifEqual;
    private final boolean integers;
    private final Node left;
    private final Node right;

    public Ordering(Operator operator, boolean integers, Node left, Node right) {
        this.ifLess = operator == Operator.LESS || operator == Operator.AT_MOST;
        this.ifEqual = operator == Operator.AT_MOST || operator == Operator.AT_LEAST;
        this.integers = integers;
        this.left = left;
        this.right = right;
    }

    @Override
    public boolean evaluateBool(Frame frame) {
        int order = integers
                ? Long.compare(left.evaluateInt(frame), right.evaluateInt(frame))
                : Comparison.compare(
                        Objects.requireNonNull(left.evaluate(frame)), Objects.requireNonNull(right.evaluate(frame)));
        return order == 0 ? ifEqual : (order < 0) == ifLess;
    }
}
