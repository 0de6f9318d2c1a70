package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.Literals;
import carrier.check.typing.FileRule;
import carrier.check.typing.TypeParts;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.syntax.Declaration.RouteEntry;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.value.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks what a route reads from a request. Each method gives {@code null} where the route reads nothing. */
final class RouteInputs {
    private static final String UNION_HELP = "its variants have fields, so it is an object and belongs in `input`";

    private final Globals globals;
    private final Diagnostics diagnostics;

    RouteInputs(Globals globals) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
    }

    /** What a route or a stream reads from a request's path, query and headers. */
    record Texts(
            @Nullable Type params,
            @Nullable Type query,
            @Nullable Type headers) {
        List<Field> parameters() {
            return List.of(parameter("params", params), parameter("query", query), parameter("headers", headers));
        }
    }

    Texts texts(@Nullable PathTemplate path, Map<String, RouteEntry> entries) {
        return new Texts(
                params(path, entries.get("params")), texts(entries.get("query")), texts(entries.get("headers")));
    }

    /** What is not declared keeps its slot, under a name that no program can write. */
    static Field parameter(String name, @Nullable Type type) {
        return type == null ? Field.of("(" + name + ")", RecordType.EMPTY) : Field.of(name, type);
    }

    static RecordType fieldsOf(@Nullable Type type) {
        return type instanceof RecordType record ? record : RecordType.EMPTY;
    }

    /** A field for each parameter of the path, in its order. One that is not listed is a string. */
    private @Nullable Type params(@Nullable PathTemplate path, @Nullable RouteEntry entry) {
        Type written = record(entry);
        if (path == null || written == Special.UNKNOWN) {
            return Special.UNKNOWN;
        }
        RecordType listed = written instanceof RecordType record ? record : RecordType.EMPTY;
        List<String> names = path.parameters();
        boolean sound = !globals.types().records().isDamaged(listed);
        for (Field field : listed.fields()) {
            if (!names.contains(field.name())) {
                String help = names.isEmpty()
                        ? "put `{" + field.name() + "}` in the path, or move it to `query { }`"
                        : Suggestions.help(field.name(), names, "the path has");
                diagnostics.error(
                        "unknown-parameter", field.span(), "the path has no parameter `{" + field.name() + "}`", help);
                sound = false;
            } else if ((!field.type().isPlain() && field.type() != Special.UNKNOWN) || field.defaultValue() != null) {
                diagnostics.error(
                        "bad-type",
                        field.span(),
                        "a path parameter is always there, and is one scalar or enum",
                        field.type() instanceof UnionType
                                ? UNION_HELP
                                : "remove its `?`, `[]` or default, or move it to `query { }`");
            }
        }
        List<Field> fields = names.stream()
                .map(name -> Objects.requireNonNullElse(listed.field(name), Field.of(name, Scalar.STRING)))
                .toList();
        return !sound ? Special.UNKNOWN : fields.isEmpty() ? null : RecordType.inline(fields);
    }

    /** The query or the headers, whose values arrive as text. */
    @Nullable
    Type texts(@Nullable RouteEntry entry) {
        Type type = record(entry);
        if (entry != null && type instanceof RecordType record) {
            for (Field field : record.fields()) {
                Type one = field.type().required() instanceof ArrayType array
                        ? array.element()
                        : field.type().required();
                if (!one.isPlain() && TypeParts.innermost(one) != Special.UNKNOWN) {
                    diagnostics.error(
                            "bad-type",
                            field.span(),
                            "`" + field.type() + "` cannot be read from `"
                                    + entry.name().text() + "`",
                            one instanceof UnionType
                                    ? UNION_HELP
                                    : one == FileType.FILE
                                            ? "a file belongs in `input form`"
                                            : "use a scalar, an enum or an array of them; a record belongs in `input`");
                } else if (field.exposure() != Field.Exposure.OPEN) {
                    diagnostics.error(
                            "readonly-input",
                            entry.name().span(),
                            "callers cannot set `" + field.name() + "`",
                            "list the fields that they can set");
                }
            }
        }
        return type;
    }

    @Nullable
    Type body(@Nullable Method method, @Nullable RouteEntry entry) {
        refuseOnGet(method, entry);
        if (entry instanceof RouteEntry.Form form) {
            return form(form);
        }
        if (!(entry instanceof RouteEntry.Shape shape)) {
            return null;
        }
        Type type = globals.types().value(shape.type());
        refuseUnsettable(type, shape.type().span());
        return type;
    }

    @Nullable
    Integer bodyLimit(@Nullable Method method, @Nullable RouteEntry entry) {
        refuseOnGet(method, entry);
        Long bytes = entry instanceof RouteEntry.BodyLimit limit
                ? new Literals(diagnostics).integer(limit.value(), 1, Limits.FILE_BYTES)
                : null;
        return bytes == null ? null : bytes.intValue();
    }

    private void refuseOnGet(@Nullable Method method, @Nullable RouteEntry entry) {
        if (method == Method.GET && entry != null) {
            diagnostics.error(
                    "bad-entry",
                    entry.name().span(),
                    "a GET request has no body",
                    "read the values from `query { }`, or use POST");
        }
    }

    private Type form(RouteEntry.Form form) {
        Type type = globals.types().value(form.type());
        if (!(type instanceof RecordType record)) {
            if (type != Special.UNKNOWN) {
                diagnostics.error(
                        "bad-type",
                        form.type().span(),
                        "a form is a list of fields",
                        "write `input form: { name: Type }`");
            }
            return Special.UNKNOWN;
        }
        for (Field field : record.fields()) {
            Type one = field.type().required() instanceof ArrayType array
                    ? array.element()
                    : field.type().required();
            if (field.exposure() == Field.Exposure.OPEN
                    && !one.isPlain()
                    && one != FileType.FILE
                    && TypeParts.innermost(one) != Special.UNKNOWN) {
                diagnostics.error(
                        "bad-type",
                        field.span(),
                        "`" + field.type() + "` cannot be read from a form",
                        "use a scalar, an enum, a `File` or an array of them; for more, take a `String` and `json.parse` it");
            }
        }
        requireSettable(type, form.type().span());
        return type;
    }

    /** Refuses what a JSON body cannot fill. */
    void refuseUnsettable(Type body, Span span) {
        FileRule.refuseInRequest(body, span, diagnostics);
        requireSettable(body, span);
    }

    /** A body never sets a read-only field, so there must be something else for it to hold. */
    void requireSettable(Type body, Span span) {
        List<String> unsettable = new ArrayList<>();
        TypeParts.any(
                body,
                part -> part instanceof RecordType record
                        && unsettable.addAll(record.fields().stream()
                                .filter(field -> field.exposure() != Field.Exposure.OPEN && field.isRequired())
                                .map(Field::name)
                                .toList()));
        if (!unsettable.isEmpty()) {
            diagnostics.error(
                    "readonly-input",
                    span,
                    "callers cannot set " + Suggestions.list(unsettable) + ", which this input requires",
                    "declare a `type` with just the fields that callers send");
        }
    }

    private @Nullable Type record(@Nullable RouteEntry entry) {
        if (!(entry instanceof RouteEntry.Shape shape)) {
            return null;
        }
        Type type = globals.types().value(shape.type());
        if (type instanceof RecordType || type == Special.UNKNOWN) {
            return type;
        }
        String name = shape.name().text();
        diagnostics.error(
                "bad-type",
                shape.type().span(),
                "`" + name + "` is a list of fields",
                "write `" + name + " { name: Type }`");
        return Special.UNKNOWN;
    }
}
