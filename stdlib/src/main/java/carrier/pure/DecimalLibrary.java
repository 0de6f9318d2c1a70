package carrier.pure;

import static carrier.types.Scalar.DECIMAL;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Library;
import carrier.types.Type;
import carrier.types.TypeVariable;
import carrier.value.Limits;
import carrier.value.NumberParser;
import carrier.value.Numbers;
import carrier.value.ScalarParser.Invalid;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;

/** The {@code decimal} namespace. */
final class DecimalLibrary implements Library {
    @Override
    public String namespace() {
        return "decimal";
    }

    @Override
    public String doc() {
        return "Rounding takes a half away from zero. Negative `places` round to tens, hundreds and so on.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                MathLibrary.abs(DECIMAL),
                MathLibrary.min(DECIMAL),
                MathLibrary.max(DECIMAL),
                Builtin.pure("round", "The value with exactly `places` digits after the point.")
                        .takes("value", DECIMAL)
                        .takes("places", INT, 0L)
                        .gives(DECIMAL)
                        .binds(DecimalLibrary::round),
                whole("floor", "The greatest whole number that is not above the value.", RoundingMode.FLOOR),
                whole("ceil", "The least whole number that is not below the value.", RoundingMode.CEILING),
                Builtin.pure("divide", "`a / b`, rounded once to exactly `places` digits after the point.")
                        .takes("a", DECIMAL)
                        .takes("b", DECIMAL)
                        .takes("places", INT)
                        .gives(DECIMAL)
                        .binds(DecimalLibrary::divide),
                Builtin.pure(
                                "from",
                                "A number, or the text of one, as a `Decimal`; a `Float` gives the fewest digits that"
                                        + " identify it. Any other text is a 422.")
                        .takes("value", TypeVariable.T)
                        .gives(DECIMAL)
                        .binds(DecimalLibrary::from));
    }

    private static Builtin whole(String name, String doc, RoundingMode mode) {
        return Builtin.pure(name, doc)
                .takes("value", DECIMAL)
                .gives(DECIMAL)
                .runs(arguments -> arguments.get(0, BigDecimal.class).setScale(0, mode));
    }

    private static Body round(CallSite site) {
        var places = places(site, 1);
        return arguments -> Limits.decimal(
                arguments.get(0, BigDecimal.class).setScale(places.apply(arguments), RoundingMode.HALF_UP));
    }

    private static Body divide(CallSite site) {
        var places = places(site, 2);
        return arguments -> {
            BigDecimal divisor = arguments.get(1, BigDecimal.class);
            if (divisor.signum() == 0) {
                throw Numbers.divisionByZero();
            }
            return Limits.decimal(
                    arguments.get(0, BigDecimal.class).divide(divisor, places.apply(arguments), RoundingMode.HALF_UP));
        };
    }

    private static Function<Arguments, Integer> places(CallSite site, int parameter) {
        return Inputs.prepared(site, parameter, Long.class, "number of places", places -> {
            if (places <= -Limits.DECIMAL_DIGITS || places >= Limits.DECIMAL_DIGITS) {
                throw new Invalid("must be between -999 and 999");
            }
            return places.intValue();
        });
    }

    private static Body from(CallSite site) {
        Type type = site.type(0);
        if (type == STRING) {
            return Inputs.prepared(site, 0, String.class, "text", NumberParser::decimal)::apply;
        }
        if (!type.isNumber()) {
            site.error(0, "type-mismatch", "expected a number or a `String`, found `" + type + "`", null);
        }
        return arguments -> Limits.decimal(Numbers.toDecimal(arguments.get(0, Number.class)));
    }
}
