package carrier.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Arithmetic that fails rather than give a wrong number. */
public final class Numbers {
    private static final MathContext QUOTIENT = new MathContext(34, RoundingMode.HALF_UP);

    private Numbers() {}

    public static Failure overflow() {
        return Failure.internal("The result does not fit in an Int");
    }

    public static Failure divisionByZero() {
        return Failure.internal("Division by zero");
    }

    public static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw Failure.internal("The result does not fit in a Float");
        }
        return value;
    }

    /** The quotient, exact where 34 digits hold it. */
    public static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
        if (divisor.signum() == 0) {
            throw divisionByZero();
        }
        return Limits.decimal(dividend.divide(divisor, QUOTIENT));
    }

    /** A {@code Long} or {@code BigDecimal} exactly; a {@code Double} by the fewest digits that identify it. */
    public static BigDecimal toDecimal(Number number) {
        if (number instanceof Double floating) {
            return new BigDecimal(NumberOutput.toString(floating, true));
        }
        return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
    }
}
