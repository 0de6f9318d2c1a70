package carrier.http;

import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.types.ArrayType;
import carrier.types.DefaultValue;
import carrier.types.FunctionType;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.TypeVariable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Renders the manual's page of built-ins from their declarations. */
final class BuiltinsPage {
    private static final String INTRODUCTION = """
            <!-- Made from the declarations in the code. To update it, run BuiltinsPageTest with -Dcarrier.regenerate=true. -->
            # Built-in functions

            Arguments are given in order or by name, and one with a default may be left out. `args…` stands for any number
            of values, each of its own type. A function marked \\* is not
            pure, so a `fn` cannot call it. A bad zone, pattern, format or encoding is an error of `check` when it is a
            literal, and a 422 when it is computed. Other pages have the calls of a [model](models.md) and of a
            [client](clients.md#calls).
            """;

    private BuiltinsPage() {}

    static String render(List<Library> libraries) {
        String contents = libraries.stream()
                .map(library -> "[" + library.namespace() + "](#" + library.namespace() + ")")
                .collect(Collectors.joining(" · ", "\n", "\n"));
        return libraries.stream()
                .map(BuiltinsPage::section)
                .collect(Collectors.joining("", INTRODUCTION + contents, ""));
    }

    private static String section(Library library) {
        StringBuilder text = new StringBuilder(
                "\n## " + library.namespace() + "\n\n" + library.doc().strip() + "\n");
        text.append("\n| Function | Meaning |\n|---|---|\n");
        for (Builtin value : library.values()) {
            text.append(
                    row("`" + library.namespace() + "." + value.name() + ": " + value.result() + "` \\*", value.doc()));
        }
        for (Builtin builtin : library.builtins()) {
            String mark = builtin.effect() == Effect.PURE ? "" : " \\*";
            text.append(row(
                    "`" + library.namespace() + "." + signature(builtin) + "`" + mark,
                    builtin.doc() + bounds(builtin)));
        }
        if (!library.types().isEmpty()) {
            text.append("\n| Type | Fields |\n|---|---|\n");
            library.types().forEach(type -> text.append(row("`" + type + "`", fields(type))));
        }
        return text.toString();
    }

    private static String row(String subject, String meaning) {
        return "| " + subject + " | " + meaning.replace("|", "\\|").replace('\n', ' ') + " |\n";
    }

    private static String signature(Builtin builtin) {
        return builtin.parameters().stream()
                        .map(BuiltinsPage::parameter)
                        .collect(Collectors.joining(", ", builtin.name() + "(", ")"))
                + (builtin.result() == Special.VOID ? "" : " -> " + builtin.result());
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

    private static String bounds(Builtin builtin) {
        return builtin.parameters().stream()
                .flatMap(parameter -> variables(parameter.type()))
                .filter(variable -> variable.bound() != TypeVariable.Bound.ANY)
                .distinct()
                .map(variable -> " `" + variable + "` is " + variable.bound().description() + ".")
                .collect(Collectors.joining());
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

    private static String fields(RecordType type) {
        return type.fields().stream()
                .map(field -> "`" + field.name() + ": " + field.type() + "`")
                .collect(Collectors.joining(", "));
    }
}
