package carrier.pure;

import carrier.eval.Body;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Limits;
import carrier.value.Numbers;
import carrier.value.Values;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Adds up an array as {@code +} would, from the left. */
final class Sums {
    private Sums() {}

    static Body of(Type declared) {
        Type item = declared.bare();
        if (item == Scalar.FLOAT) {
            return arguments -> floats(arguments.list(0));
        }
        if (item == Scalar.DECIMAL) {
            return adding(BigDecimal.class, BigDecimal.ZERO, (a, b) -> Limits.decimal(a.add(b)));
        }
        if (item == Scalar.DURATION) {
            return adding(Duration.class, Duration.ZERO, (a, b) -> Limits.duration(a.plus(b)));
        }
        return arguments -> integers(arguments.list(0));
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

    private static double floats(List<@Nullable Object> items) {
        double total = 0;
        for (int i = 0, size = items.size(); i < size; i++) {
            total = Numbers.finite(total + Values.floating(Values.item(items, i)));
        }
        return total;
    }

    private static long integers(List<@Nullable Object> items) {
        try {
            long total = 0;
            for (int i = 0, size = items.size(); i < size; i++) {
                total = Math.addExact(total, Values.integer(Values.item(items, i)));
            }
            return total;
        } catch (ArithmeticException overflow) {
            throw Numbers.overflow();
        }
    }
}
