package carrier.eval;

import carrier.diagnostic.Span;
import carrier.syntax.Operator;
import carrier.value.Numbers;

/** Arithmetic on two {@code Int}s, which fails rather than wrap round. */
public final class IntArithmetic extends NumberOperation {

    private IntArithmetic(Operator operator, Node left, Node right, Span span) {
        super(operator, left, right, span);
    }

    public static Node of(Operator operator, Node left, Node right, Span span) {
        if (left instanceof IntRead local
                && right instanceof Constant constant
                && constant.value() instanceof Long amount) {
            if (operator == Operator.ADD) {
                return new LocalPlusConstant(local, amount, span);
            }
            if (operator == Operator.SUBTRACT && amount != Long.MIN_VALUE) {
                return new LocalPlusConstant(local, -amount, span);
            }
        }
        return new IntArithmetic(operator, left, right, span);
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateInt(frame);
    }

    @Override
    public long evaluateInt(Frame frame) {
        long a = Operand.integer(left, frame);
        long b = Operand.integer(right, frame);
        try {
            // A switch on an enum goes through a table, which costs more than these tests.
            if (operator == Operator.ADD) {
                return Math.addExact(a, b);
            }
            if (operator == Operator.SUBTRACT) {
                return Math.subtractExact(a, b);
            }
            if (operator == Operator.MULTIPLY) {
                return Math.multiplyExact(a, b);
            }
            if (operator == Operator.DIVIDE) {
                return b == -1 ? Math.negateExact(a) : a / b;
            }
            return a % b;
        } catch (ArithmeticException fault) {
            throw (b == 0 ? Numbers.divisionByZero() : Numbers.overflow()).at(span);
        }
    }
}
