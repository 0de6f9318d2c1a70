package carrier.generate;

import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.Parameter;
import carrier.types.ArrayType;
import carrier.types.DefaultValue;
import carrier.types.FunctionType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.TypeVariable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells built-ins from their declarations, for the guide and the manual. */
public final class Signatures {
    private Signatures() {}

    /** The name, the parameters with their defaults, and the result. */
    public static String of(Builtin builtin) {
        return builtin.parameters().stream()
                        .map(Signatures::parameter)
                        .collect(Collectors.joining(", ", builtin.name() + "(", ")"))
                + (builtin.result() == Special.VOID ? "" : " -> " + builtin.result());
    }

    /** The doc, and what its type variables may stand for. */
    public static String meaning(Builtin builtin) {
        return builtin.parameters().stream()
                .flatMap(parameter -> variables(parameter.type()))
                .filter(variable -> variable.bound() != TypeVariable.Bound.ANY)
                .distinct()
                .map(variable -> " `" + variable + "` is " + variable.bound().description() + ".")
                .collect(Collectors.joining("", builtin.doc(), ""));
    }

    private static String parameter(Parameter parameter) {
        if (parameter.kind() == Parameter.Kind.REST) {
            return parameter.name() + "…";
        }
        DefaultValue fallback = parameter.defaultValue();
        return parameter.name() + ": " + parameter.type()
                + (fallback == null
                        ? ""
                        : " = " + JsonWriter.of(parameter.type()).text(fallback.get()));
    }

    private static Stream<TypeVariable> variables(Type type) {
        if (type instanceof ArrayType array) {
            return variables(array.element());
        }
        if (type instanceof FunctionType function) {
            return variables(function.result());
        }
        return type.required() instanceof TypeVariable variable ? Stream.of(variable) : Stream.empty();
    }
}
