package carrier.check.code;

import carrier.check.typing.CommonType;
import carrier.check.typing.Conversions;
import carrier.check.typing.TypeParts;
import carrier.types.ArrayType;
import carrier.types.FunctionType;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.TypeVariable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds what the type variables of one call stand for: from its arguments, else from what its place expects. */
final class Inference {
    private final Conversions conversions;
    private final Map<TypeVariable, Type> learned = new HashMap<>();
    private final Map<TypeVariable, Type> wished = new HashMap<>();
    private boolean settled;

    Inference(Conversions conversions, Type result, @Nullable Type hint) {
        this.conversions = conversions;
        if (hint != null && !TypeParts.isOpen(hint)) {
            wish(result, hint);
        }
    }

    private void wish(Type result, Type hint) {
        if (result instanceof TypeVariable variable) {
            Type type = variable.bound().admits(hint) ? hint : hint.required();
            if (type == Special.UNKNOWN
                    || (variable.bound().admits(type)
                            && type.required() != Scalar.JSON
                            && !(type instanceof Special))) {
                wished.put(variable, type);
            }
        } else if (result instanceof OptionalType optional) {
            wish(optional.inner(), hint.required());
        } else if (result instanceof ArrayType array && hint.required() instanceof ArrayType wanted) {
            wish(array.element(), wanted.element());
        } else if (result instanceof MapType map && hint.required() instanceof MapType wanted) {
            wish(map.value(), wanted.value());
        }
    }

    /** The hint for an argument. A variable that nothing is known of stays in it. */
    Type hint(Type parameter) {
        return substitute(parameter, variable -> {
            Type known = learned.get(variable);
            boolean undecided = known == null
                    || known == Scalar.INT
                    || TypeParts.innermost(known) == Special.NEVER
                    || known == Special.NULL;
            Type fallback = known == Scalar.INT ? Scalar.INT : variable;
            return undecided ? wished.getOrDefault(variable, fallback) : known;
        });
    }

    /** Lets an accumulator that starts as {@code 0}, {@code []} or {@code null} have the type that the place expects. */
    void preferHintFor(Type result) {
        Type known = learned.get(result);
        Type wish = wished.get(result);
        if (result instanceof TypeVariable variable && known != null && wish != null && conversions.fits(known, wish)) {
            learned.put(variable, wish);
        }
    }

    /** Widens no variable that is known, since code has been checked against it. */
    void settle() {
        settled = true;
    }

    /** Learns from an argument. Where its type has the wrong shape, says what is needed, as "an array". */
    @Nullable
    String learn(Type parameter, Type argument) {
        if (!TypeParts.isOpen(parameter)) {
            return null;
        }
        if (parameter instanceof FunctionType function) {
            return learn(function.result(), argument);
        }
        if (parameter instanceof TypeVariable variable) {
            return bind(variable, argument);
        }
        if (argument == Special.UNKNOWN || argument == Special.NEVER) {
            return learn(TypeParts.innermost(parameter), argument);
        }
        if (parameter instanceof OptionalType optional) {
            return learn(optional.inner(), argument == Special.NULL ? Special.NEVER : argument.required());
        }
        if (parameter instanceof ArrayType array) {
            return argument instanceof ArrayType given
                    ? within("an array of which each item is ", learn(array.element(), given.element()))
                    : "an array";
        }
        return parameter instanceof MapType map && argument instanceof MapType given
                ? within("a map of which each value is ", learn(map.value(), given.value()))
                : "a map";
    }

    private static @Nullable String within(String lead, @Nullable String needed) {
        return needed == null ? null : lead + needed;
    }

    private @Nullable String bind(TypeVariable variable, Type argument) {
        if (!variable.bound().admits(argument) && argument != Special.UNKNOWN && argument != Special.NEVER) {
            return variable.bound().description();
        }
        Type known = learned.get(variable);
        Type common = known == null ? argument : CommonType.of(known, argument);
        // With no common type the first stands, and the later argument must fit it.
        if (common != null && (known == null || !settled)) {
            learned.put(variable, common);
        }
        return null;
    }

    /** The type with every variable replaced. */
    Type resolve(Type type) {
        return substitute(type, variable -> {
            Type known = learned.get(variable);
            if (known == Special.NEVER && variable.bound() != TypeVariable.Bound.ANY) {
                // An empty array tells nothing, but a bounded built-in needs a real type.
                return wished.getOrDefault(variable, variable.bound().admits(Scalar.INT) ? Scalar.INT : known);
            }
            return known != null ? known : wished.getOrDefault(variable, Scalar.JSON);
        });
    }

    private static Type substitute(Type type, Function<TypeVariable, Type> value) {
        if (type instanceof TypeVariable variable) {
            return value.apply(variable);
        } else if (type instanceof OptionalType optional) {
            return substitute(optional.inner(), value).optional();
        } else if (type instanceof ArrayType array) {
            return substitute(array.element(), value).array();
        } else if (type instanceof MapType map) {
            return new MapType(substitute(map.value(), value));
        } else if (type instanceof FunctionType function) {
            return new FunctionType(
                    function.parameters().stream()
                            .map(parameter -> substitute(parameter, value))
                            .toList(),
                    substitute(function.result(), value));
        }
        return type;
    }
}
