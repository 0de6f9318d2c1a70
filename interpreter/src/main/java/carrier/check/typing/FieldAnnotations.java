package carrier.check.typing;

import carrier.check.names.ArgumentMatch;
import carrier.check.names.Literals;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.syntax.Annotation;
import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.ArrayType;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.Field.Exposure;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.Via;
import carrier.value.Limits;
import carrier.value.PatternParser;
import carrier.value.ScalarParser;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the annotations that shape a field's type. Those about storage are left to the model's checker. */
final class FieldAnnotations {
    private static final List<String> CONSTRAINTS = List.of("length", "range", "email", "pattern", "size");
    private static final List<String> OF_MODELS =
            List.of("readonly", "hidden", "primary", "unique", "index", "belongs_to", "version", "renamed_from");
    private static final List<String> BOUNDS = List.of("min", "max");

    private final Diagnostics diagnostics;
    private final Literals literals;
    private final Map<Via, Expression.Access> vias = new LinkedHashMap<>();

    FieldAnnotations(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        this.literals = new Literals(diagnostics);
    }

    Field apply(Field field, List<Annotation> annotations, boolean inModel) {
        List<Constraint> constraints = new ArrayList<>();
        Exposure exposure = Exposure.OPEN;
        Via via = null;
        Map<String, Span> seen = new HashMap<>();
        for (Annotation annotation : annotations) {
            String name = annotation.name().text();
            Span first = seen.putIfAbsent(name, annotation.span());
            if (first != null) {
                Symbols.duplicate(diagnostics, new Name("@" + name, annotation.span()), "given", first);
            } else if (CONSTRAINTS.contains(name)) {
                Constraint constraint =
                        constraint(annotation, field.type().required().bare());
                if (constraint != null) {
                    constraints.add(constraint);
                }
            } else if (name.equals("via")) {
                via = via(annotation, field, inModel);
            } else if (!OF_MODELS.contains(name)) {
                unknown(annotation);
            } else if (!inModel) {
                wrong(
                        annotation,
                        "is only for the fields of a model",
                        "remove it; a `type` holds just the fields that it lists");
            } else if (name.equals("hidden") || name.equals("readonly")) {
                arguments(annotation, List.of());
                exposure = seen.containsKey("hidden") ? Exposure.HIDDEN : Exposure.READONLY;
            }
        }
        return field.withConstraints(List.copyOf(constraints))
                .withExposure(exposure)
                .withVia(via);
    }

    Map<Via, Expression.Access> vias() {
        return vias;
    }

    private @Nullable Via via(Annotation annotation, Field field, boolean inModel) {
        Type type = field.type().required();
        Type row = type instanceof ArrayType array ? array.element() : type;
        List<Argument> arguments = annotation.arguments();
        if (inModel) {
            wrong(
                    annotation,
                    "is not for a model, whose fields are its columns",
                    "move the field to a `type` that spreads the model, and read that with `as:`");
        } else if (arguments.size() != 1
                || arguments.get(0).label() != null
                || !(arguments.get(0).value() instanceof Expression.Access access)
                || !(access.target() instanceof Expression.Reference model)) {
            wrong(annotation, "takes a model's field that has a `@belongs_to`", "write `@via(Task.project_id)`");
        } else if (row instanceof RecordType) {
            Via via = new Via(model.name(), access.field().text(), annotation.span());
            vias.put(via, access);
            return via;
        } else if (TypeParts.innermost(row) != Special.UNKNOWN) {
            wrong(
                    annotation,
                    "gives rows, not `" + field.type() + "`",
                    "make the field `T`, `T?` or `T[]`, where `T` is a model or a type with some of its fields");
        }
        return null;
    }

    private @Nullable Constraint constraint(Annotation annotation, Type type) {
        boolean text = type == Scalar.STRING;
        return switch (annotation.name().text()) {
            case "length" ->
                suits(annotation, type, text || type instanceof ArrayType, "a string or an array")
                        ? length(annotation)
                        : null;
            case "size" ->
                suits(
                                annotation,
                                type,
                                (type instanceof ArrayType array ? array.element() : type) == FileType.FILE,
                                "a `File` or a `File[]`")
                        ? size(annotation)
                        : null;
            case "range" -> suits(annotation, type, type.isNumber(), "a number") ? range(annotation) : null;
            case "pattern" -> suits(annotation, type, text, "a string") ? pattern(annotation) : null;
            default -> {
                arguments(annotation, List.of());
                yield suits(annotation, type, text, "a string") ? new Constraint.Email() : null;
            }
        };
    }

    private boolean suits(Annotation annotation, Type type, boolean suits, String kind) {
        if (!suits && type != Special.UNKNOWN) {
            String help = type.isNumber()
                    ? "to bound a number, use `@range`"
                    : type == Scalar.STRING
                            ? "to bound a string, use `@length`"
                            : type == FileType.FILE
                                    ? "to bound a file, use `@size`"
                                    : "remove it, or change the field's type";
            wrong(annotation, "is for " + kind + ", not for `" + type + "`", help);
        }
        return suits;
    }

    private @Nullable Constraint length(Annotation annotation) {
        ArgumentMatch bounds = arguments(annotation, BOUNDS);
        Long min = literals.integer(bounds.get("min"), 0, Limits.STRING_LENGTH);
        Long max = literals.integer(bounds.get("max"), 0, Limits.STRING_LENGTH);
        return sensible(annotation, min, max) ? new Constraint.Length(min, max) : null;
    }

    private @Nullable Constraint size(Annotation annotation) {
        ArgumentMatch bounds = arguments(annotation, BOUNDS);
        Long min = literals.integer(bounds.get("min"), 0, Limits.FILE_BYTES);
        Long max = literals.integer(bounds.get("max"), 0, Limits.FILE_BYTES);
        return sensible(annotation, min, max) ? new Constraint.Size(min, max) : null;
    }

    private @Nullable Constraint range(Annotation annotation) {
        ArgumentMatch bounds = arguments(annotation, BOUNDS);
        BigDecimal min = literals.number(bounds.get("min"));
        BigDecimal max = literals.number(bounds.get("max"));
        return sensible(annotation, min, max) ? new Constraint.Range(min, max) : null;
    }

    private <T extends Comparable<T>> boolean sensible(Annotation annotation, @Nullable T min, @Nullable T max) {
        if (annotation.arguments().isEmpty()) {
            wrong(
                    annotation,
                    "needs `min:`, `max:` or both",
                    "write `@" + annotation.name().text() + "(min: 1, max: 100)`");
            return false;
        }
        if (min != null && max != null && min.compareTo(max) > 0) {
            wrong(annotation, "allows nothing, since `min` is above `max`", "swap them");
            return false;
        }
        return true;
    }

    private @Nullable Constraint pattern(Annotation annotation) {
        ArgumentMatch arguments = arguments(annotation, List.of("pattern"));
        arguments.require(List.of("pattern"), annotation.span());
        Expression written = arguments.get("pattern");
        String text = literals.text(written);
        if (written == null || text == null) {
            return null;
        }
        try {
            return new Constraint.Matches(PatternParser.parse(text));
        } catch (ScalarParser.Invalid bad) {
            diagnostics.error(
                    "bad-pattern",
                    written.span(),
                    "this pattern " + bad.getMessage(),
                    "patterns are RE2, which has no look-around and no back-references");
            return null;
        }
    }

    private ArgumentMatch arguments(Annotation annotation, List<String> parameters) {
        return new ArgumentMatch("@" + annotation.name().text(), parameters, annotation.arguments(), diagnostics);
    }

    private void unknown(Annotation annotation) {
        String name = "@" + annotation.name().text();

        List<String> known = Stream.concat(CONSTRAINTS.stream(), Stream.concat(OF_MODELS.stream(), Stream.of("via")))
                .map(word -> "@" + word)
                .toList();
        diagnostics.error(
                "unknown-annotation",
                annotation.span(),
                "there is no annotation `" + name + "`",
                Suggestions.help(name, known, "a field can have"));
    }

    private void wrong(Annotation annotation, String complaint, String help) {
        diagnostics.error(
                "bad-annotation", annotation.span(), "`@" + annotation.name().text() + "` " + complaint, help);
    }
}
