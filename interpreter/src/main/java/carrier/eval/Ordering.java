package carrier.eval;

import carrier.syntax.Operator;
import carrier.types.Type;
import carrier.value.Comparison;
import java.util.Objects;

/** A comparison of two values of one ordered type, unboxed if it is {@code Int} or {@code Float}. */
public final class Ordering extends Condition {
    private final boolean ifLess;
    private final boolean ifEqual;
    private final boolean ifGreater;
    private final Storage operands;
    private final Node left;
    private final Node right;

    private Ordering(Operator operator, Type type, Node left, Node right) {
        boolean differs = operator == Operator.NOT_EQUAL;
        this.ifLess = differs || operator == Operator.LESS || operator == Operator.AT_MOST;
        this.ifEqual = operator == Operator.EQUAL || operator == Operator.AT_MOST || operator == Operator.AT_LEAST;
        this.ifGreater = differs || operator == Operator.GREATER || operator == Operator.AT_LEAST;
        this.operands = Storage.of(type);
        this.left = left;
        this.right = right;
    }

    public static Node of(Operator operator, Type type, Node left, Node right) {
        return left instanceof IntRead local
                        && right instanceof Constant constant
                        && constant.value() instanceof Long bound
                ? LocalInRange.of(operator, local.slot, bound)
                : new Ordering(operator, type, left, right);
    }

    @Override
    public boolean evaluateBool(Frame frame) {
        if (operands == Storage.INT) {
            long a = Operand.integer(left, frame);
            long b = Operand.integer(right, frame);
            return a < b ? ifLess : a == b ? ifEqual : ifGreater;
        }
        int order = order(frame);
        return order < 0 ? ifLess : order == 0 ? ifEqual : ifGreater;
    }

    private int order(Frame frame) {
        if (operands == Storage.FLOAT) {
            return Comparison.compareFloats(Operand.floating(left, frame), Operand.floating(right, frame));
        }
        frame.run.spend(Run.HEAVY);
        return Comparison.compare(
                Objects.requireNonNull(left.evaluate(frame)), Objects.requireNonNull(right.evaluate(frame)));
    }
}
