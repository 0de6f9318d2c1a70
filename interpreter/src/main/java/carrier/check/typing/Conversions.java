package carrier.check.typing;

import carrier.eval.Conversion;
import carrier.eval.JsonConversion;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Values;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The one place that says which type fits which, and how its values get there. */
public final class Conversions {
    private static final Fit SAME = new Fit.Yes(Conversion.NONE);
    private static final Fit NO = new Fit.No(null);

    private record Pair(Type from, Type to) {}

    private final Records records;
    private final Map<Pair, Fit> answers = new HashMap<>();

    public Conversions(Records records) {
        this.records = records;
    }

    public boolean fits(Type from, Type to) {
        return fit(from, to) instanceof Fit.Yes;
    }

    public Fit fit(Type from, Type to) {
        return from == to ? SAME : answers.computeIfAbsent(new Pair(from, to), pair -> find(from, to, new HashMap<>()));
    }

    /** Pairs of records in {@code assumed} are taken to fit while their fields are compared, which ends recursion. */
    private Fit find(Type from, Type to, Map<Pair, Fit> assumed) {
        if (from.equals(to) || from == Special.NEVER || from == Special.UNKNOWN || to == Special.UNKNOWN) {
            return SAME;
        }
        if (to.required() == Scalar.JSON) {
            return from == Special.VOID ? NO : new Fit.Yes(JsonConversion.of(from));
        }
        if (to.isOptional()) {
            return from == Special.NULL ? SAME : map(find(from.required(), to.required(), assumed), Conversion::orNull);
        }
        if (from == Scalar.INT && to == Scalar.FLOAT) {
            return new Fit.Yes(value -> (double) Values.integer(value));
        }
        if (from == Scalar.INT && to == Scalar.DECIMAL) {
            return new Fit.Yes(value -> BigDecimal.valueOf(Values.integer(value)));
        }
        if (from instanceof ArrayType source && to instanceof ArrayType target) {
            return map(find(source.element(), target.element(), assumed), Conversion::overItems);
        }
        if (from instanceof MapType source && to instanceof MapType target) {
            return map(find(source.value(), target.value(), assumed), Conversion::overValues);
        }
        if (from instanceof RecordType source && to instanceof RecordType target) {
            Pair pair = new Pair(source, target);
            Fit fit = assumed.containsKey(pair) ? assumed.get(pair) : records(source, target, assumed);
            assumed.put(pair, fit);
            return fit;
        }
        return NO;
    }

    private Fit records(RecordType source, RecordType target, Map<Pair, Fit> assumed) {
        RecordConversion conversion = new RecordConversion(target);
        assumed.put(new Pair(source, target), new Fit.Yes(conversion));
        for (Field wanted : target.fields()) {
            Field found = source.field(wanted.name());
            if (found == null) {
                if (wanted.isRequired() && !records.isDamaged(source)) {
                    return new Fit.No("the field `" + wanted.name() + ": " + wanted.type() + "` is missing");
                }
                continue;
            }
            if (found.mayBeAbsent() && wanted.isRequired()) {
                return new Fit.No("the field `" + wanted.name() + "` is required, but may be absent");
            }
            if (unhides(found, wanted)) {
                return new Fit.No(unhidingHelp(wanted));
            }
            Fit fit = find(found.type(), wanted.type(), assumed);
            if (!(fit instanceof Fit.Yes yes)) {
                String inner = ((Fit.No) fit).reason();
                return new Fit.No(
                        inner != null
                                ? "in `" + wanted.name() + "`, " + inner
                                : "the field `" + wanted.name() + "` is `" + found.type() + "`, but must be `"
                                        + wanted.type() + "`");
            }
            conversion.copy(source.indexOf(wanted.name()), target.indexOf(wanted.name()), yes.conversion());
        }
        return conversion.changesNothingIn(source) ? SAME : new Fit.Yes(conversion);
    }

    /** A hidden value leaves its row only where code names it, never because another type has a field of that name. */
    public static boolean unhides(Field found, Field wanted) {
        return found.isHidden() && !wanted.isHidden();
    }

    public static String unhidingHelp(Field field) {
        String name = field.name();
        return "the field `" + name + "` is hidden; leave it out of the type, or pass it on by name, as in `{ ...row, "
                + name + ": row." + name + " }`";
    }

    private static Fit map(Fit fit, UnaryOperator<Conversion> how) {
        return fit instanceof Fit.Yes yes ? new Fit.Yes(how.apply(yes.conversion())) : fit;
    }
}
