package carrier.eval;

import carrier.diagnostic.Span;
import carrier.syntax.Operator;
import carrier.value.Failure;
import carrier.value.Numbers;

/** Arithmetic on two {@code Float}s, which fails rather than give NaN or an infinity. */
public final class FloatArithmetic extends NumberOperation {

    public FloatArithmetic(Operator operator, Node left, Node right, Span span) {
        super(operator, left, right, span);
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateFloat(frame);
    }

    @Override
    public double evaluateFloat(Frame frame) {
        double a = Operand.floating(left, frame);
        double b = Operand.floating(right, frame);
        try {
            return Numbers.finite(apply(a, b));
        } catch (Failure failure) {
            throw (b == 0 ? Numbers.divisionByZero() : failure).at(span);
        }
    }

    private double apply(double a, double b) {
        if (operator == Operator.ADD) {
            return a + b;
        }
        if (operator == Operator.MULTIPLY) {
            return a * b;
        }
        if (operator == Operator.SUBTRACT) {
            return a - b;
        }
        return operator == Operator.DIVIDE ? a / b : a % b;
    }
}
