package carrier.http;

import carrier.generate.Signatures;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.RecordType;
import java.util.List;
import java.util.stream.Collectors;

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
                    "`" + library.namespace() + "." + Signatures.of(builtin) + "`" + mark,
                    Signatures.meaning(builtin)));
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

    private static String fields(RecordType type) {
        return type.fields().stream()
                .map(field -> "`" + field.name() + ": " + field.type() + "`")
                .collect(Collectors.joining(", "));
    }
}
