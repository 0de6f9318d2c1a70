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
        double a = left.evaluateFloat(frame);
        double b = right.evaluateFloat(frame);
        try {
            return Numbers.finite(
                    switch (operator) {
                        case ADD -> a + b;
                        case SUBTRACT -> a - b;
                        case MULTIPLY -> a * b;
                        case DIVIDE -> a / b;
                        default -> a % b;
                    });
        } catch (Failure failure) {
            throw (b == 0 ? Numbers.divisionByZero() : failure).at(span);
        }
    }
}
