package carrier.pure;

import carrier.library.Builtin;
import carrier.library.Library;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.TypeVariable;
import carrier.types.TypeVariable.Bound;
import carrier.value.Comparison;
import carrier.value.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The {@code math} namespace. */
final class MathLibrary implements Library {
    private static final TypeVariable NUMBER = new TypeVariable("T", Bound.NUMBER);
    private static final TypeVariable ORDERED = new TypeVariable("T", Bound.ORDERED);

    @Override
    public String namespace() {
        return "math";
    }

    @Override
    public String doc() {
        return "A result that does not fit in an `Int` is an error.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                abs(new TypeVariable("T", Bound.AMOUNT)),
                min(ORDERED),
                max(ORDERED),
                toInt("round", "The nearest integer; a half goes away from zero.", RoundingMode.HALF_UP),
                toInt("floor", "The greatest integer that is not above the value.", RoundingMode.FLOOR),
                toInt("ceil", "The least integer that is not below the value.", RoundingMode.CEILING));
    }

    static Builtin abs(Type number) {
        return Builtin.pure("abs", "The value without its sign.")
                .takes("value", number)
                .gives(number)
                .runs(arguments -> magnitude(arguments.get(0, Number.class)));
    }

    static Builtin min(Type ordered) {
        return choosing("min", "The lesser of two values.", ordered, -1);
    }

    static Builtin max(Type ordered) {
        return choosing("max", "The greater of two values.", ordered, 1);
    }

    private static Builtin choosing(String name, String doc, Type ordered, int direction) {
        return Builtin.pure(name, doc)
                .takes("a", ordered)
                .takes("b", ordered)
                .gives(ordered)
                .runs(arguments -> {
                    Object a = arguments.get(0, Object.class);
                    Object b = arguments.get(1, Object.class);
                    return Integer.signum(Comparison.compare(b, a)) == direction ? b : a;
                });
    }

    private static Number magnitude(Number value) {
        if (value instanceof BigDecimal decimal) {
            return decimal.abs();
        }
        if (value instanceof Double floating) {
            return Math.abs(floating);
        }
        if (value.longValue() == Long.MIN_VALUE) {
            throw Numbers.overflow();
        }
        return Math.abs(value.longValue());
    }

    private static Builtin toInt(String name, String doc, RoundingMode mode) {
        return Builtin.pure(name, doc).takes("value", NUMBER).gives(Scalar.INT).runs(arguments -> {
            Number value = arguments.get(0, Number.class);
            BigDecimal exact = value instanceof Double floating ? new BigDecimal(floating) : Numbers.toDecimal(value);
            try {
                return exact.setScale(0, mode).longValueExact();
            } catch (ArithmeticException tooLarge) {
                throw Numbers.overflow();
            }
        });
    }
}
