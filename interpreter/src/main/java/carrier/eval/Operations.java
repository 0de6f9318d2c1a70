package carrier.eval;

import carrier.syntax.Operator;
import carrier.value.GrowingList;
import carrier.value.Limits;
import carrier.value.Numbers;
import carrier.value.Values;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BinaryOperator;

/** What the operators do on decimals, times, durations and arrays. */
public final class Operations {
    private Operations() {}

    public static BinaryOperator<Object> onDecimals(Operator operator) {
        BinaryOperator<BigDecimal> operation = switch (operator) {
            case ADD -> BigDecimal::add;
            case SUBTRACT -> BigDecimal::subtract;
            case MULTIPLY -> BigDecimal::multiply;
            case DIVIDE -> Numbers::divide;
            default -> Operations::remainder;
        };
        return (a, b) -> Limits.decimal(operation.apply((BigDecimal) a, (BigDecimal) b));
    }

    /** As {@code numeric} has it: the sign of the dividend, and the larger of the two scales. */
    private static BigDecimal remainder(BigDecimal dividend, BigDecimal divisor) {
        if (divisor.signum() == 0) {
            throw Numbers.divisionByZero();
        }
        return dividend.remainder(divisor).setScale(Math.max(dividend.scale(), divisor.scale()));
    }

    public static Object timePlus(Object time, Object duration) {
        return Limits.time(((Instant) time).plus((Duration) duration));
    }

    public static Object timeMinus(Object time, Object duration) {
        return Limits.time(((Instant) time).minus((Duration) duration));
    }

    public static Object durationPlus(Object a, Object b) {
        return Limits.duration(((Duration) a).plus((Duration) b));
    }

    public static Object durationMinus(Object a, Object b) {
        return Limits.duration(((Duration) a).minus((Duration) b));
    }

    public static Object durationTimes(Object duration, Object factor) {
        try {
            return Limits.duration(((Duration) duration).multipliedBy((Long) factor));
        } catch (ArithmeticException overflow) {
            throw Limits.durationTooLong();
        }
    }

    public static Object joinArrays(Object head, Object tail) {
        return GrowingList.concat(Values.list(head), Values.list(tail));
    }
}
