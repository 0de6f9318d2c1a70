package carrier.pure;

import carrier.eval.Body;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Limits;
import carrier.value.Numbers;
import carrier.value.Values;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.BinaryOperator;

/** Adds up an array as {@code +} would, from the left. */
final class Sums {
    private Sums() {}

    static Body of(Type item) {
        if (item == Scalar.FLOAT) {
            return adding(Double.class, 0.0, (a, b) -> Numbers.finite(a + b));
        }
        if (item == Scalar.DECIMAL) {
            return adding(BigDecimal.class, BigDecimal.ZERO, (a, b) -> Limits.decimal(a.add(b)));
        }
        if (item == Scalar.DURATION) {
            return adding(Duration.class, Duration.ZERO, (a, b) -> Limits.duration(a.plus(b)));
        }
        return adding(Long.class, 0L, Sums::exact);
    }

    private static <T> Body adding(Class<T> kind, T zero, BinaryOperator<T> plus) {
        return arguments -> {
            T total = zero;
            for (Object item : arguments.list(0)) {
                total = plus.apply(total, Values.as(kind, item));
            }
            return total;
        };
    }

    private static long exact(long a, long b) {
        try {
            return Math.addExact(a, b);
        } catch (ArithmeticException overflow) {
            throw Numbers.overflow();
        }
    }
}
