package carrier.eval;

import carrier.diagnostic.Span;
import carrier.syntax.Operator;
import carrier.value.Numbers;

/** Arithmetic on two {@code Int}s, which fails rather than wrap round. */
public final class IntArithmetic extends NumberOperation {

    public IntArithmetic(Operator operator, Node left, Node right, Span span) {
        super(operator, left, right, span);
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateInt(frame);
    }

    @Override
    public long evaluateInt(Frame frame) {
        long a = left.evaluateInt(frame);
        long b = right.evaluateInt(frame);
        try {
            return switch (operator) {
                case ADD -> Math.addExact(a, b);
                case SUBTRACT -> Math.subtractExact(a, b);
                case MULTIPLY -> Math.multiplyExact(a, b);
                case DIVIDE -> b == -1 ? Math.negateExact(a) : a / b;
                default -> a % b;
            };
        } catch (ArithmeticException fault) {
            throw (b == 0 ? Numbers.divisionByZero() : Numbers.overflow()).at(span);
        }
    }
}
