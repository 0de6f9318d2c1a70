package carrier.openapi;

import carrier.types.ArrayType;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.Scalar;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says in JSON Schema's keywords what a scalar is and what a field's constraints allow, or else in words. */
final class JsonSchema {
    /** Flags, POSIX classes and escapes that RE2 has and JSON Schema's ECMAScript patterns lack. */
    private static final Pattern ONLY_RE2 =
            Pattern.compile("\\(\\?[^:]|\\[:\\^?[a-z]+:]|\\\\(?:[AzQa]|x\\{|[pP](?!\\{[A-Z][a-z]?}))");

    private static final BigDecimal DECIMAL_EXAMPLE = new BigDecimal("19.90");

    private JsonSchema() {}

    /** A schema that any value fits. */
    static Schema<Object> any() {
        Schema<Object> schema = new Schema<>();
        schema.setSpecVersion(SpecVersion.V31);
        return schema;
    }

    static Schema<Object> typed(String type) {
        Schema<Object> schema = any();
        schema.addType(type);
        return schema;
    }

    static Schema<Object> of(Scalar scalar) {
        return switch (scalar) {
            case STRING -> typed("string");
            case INT -> formatted("integer", "int64");
            case FLOAT -> formatted("number", "double");
            case DECIMAL -> decimal();
            case BOOL -> typed("boolean");
            case UUID -> formatted("string", "uuid");
            case TIME -> formatted("string", "date-time");
            case DATE -> formatted("string", "date");
            case DURATION -> formatted("string", "duration");
            case JSON -> any();
        };
    }

    /** Swagger UI offers a file chooser for this format. */
    static Schema<Object> bytes() {
        return formatted("string", "binary");
    }

    /** A request may give one string for a list of one. */
    static Schema<Object> party(boolean request) {
        Schema<Object> text = typed("string");
        text.setMinLength(1);
        Schema<Object> texts = typed("array");
        texts.setItems(text);
        texts.setMinItems(1);
        Schema<Object> either = any();
        either.addAnyOfItem(text);
        either.addAnyOfItem(texts);
        Schema<Object> party = typed("object");
        party.setDescription("Claims. A token matches if, for every key, it has one of the values.");
        party.setAdditionalProperties(request ? either : texts);
        party.setMinProperties(1);
        party.setExamples(List.of(Map.of("email", List.of("someone@example.com"))));
        return party;
    }

    static void constrain(Schema<Object> schema, Field field) {
        for (Constraint constraint : field.constraints()) {
            if (constraint instanceof Constraint.Length length) {
                length(schema, length, field.type().required() instanceof ArrayType);
            } else if (constraint instanceof Constraint.Range range) {
                range(schema, range, field.type().required().bare() == Scalar.DECIMAL);
            } else if (constraint instanceof Constraint.Matches matches) {
                pattern(schema, matches.pattern().pattern());
            } else if (constraint instanceof Constraint.Size size) {
                if (size.min() != null) {
                    note(schema, "At least " + size.min() + " bytes a file.");
                }
                if (size.max() != null) {
                    note(schema, "At most " + size.max() + " bytes a file.");
                }
            } else if (constraint instanceof Constraint.PathSegment) {
                pathSegment(schema);
            } else {
                // `email` allows only ASCII, so a client that checks answers would refuse some.
                schema.setFormat("idn-email");
            }
        }
    }

    private static void length(Schema<Object> schema, Constraint.Length length, boolean array) {
        if (array) {
            schema.setMinItems(narrow(length.min()));
            schema.setMaxItems(narrow(length.max()));
        } else {
            schema.setMinLength(narrow(length.min()));
            // A crud adds a minimum to its key, which may have a maximum of its own.
            if (length.max() != null) {
                schema.setMaxLength(narrow(length.max()));
            }
        }
    }

    private static void pathSegment(Schema<Object> schema) {
        int longest = Constraint.PathSegment.LONGEST;
        schema.setMaxLength(Math.min(longest, Objects.requireNonNullElse(schema.getMaxLength(), longest)));
        note(schema, "Not `.` or `..`.");
    }

    private static void range(Schema<Object> schema, Constraint.Range range, boolean text) {
        if (text) {
            bound(schema, "At least ", range.min());
            bound(schema, "At most ", range.max());
            if (range.violation(DECIMAL_EXAMPLE) != null) {
                BigDecimal allowed = Objects.requireNonNull(range.max() == null ? range.min() : range.max());
                schema.setExamples(List.of(allowed.toPlainString()));
            }
        } else {
            schema.setMinimum(range.min());
            schema.setMaximum(range.max());
        }
    }

    private static void bound(Schema<Object> schema, String words, @Nullable BigDecimal bound) {
        if (bound != null) {
            note(schema, words + bound.toPlainString() + ".");
        }
    }

    private static void pattern(Schema<Object> schema, String pattern) {
        if (ONLY_RE2.matcher(pattern).find() || schema.getPattern() != null) {
            note(schema, "Matches the RE2 pattern `" + pattern + "`.");
        } else {
            schema.setPattern("^(?:" + pattern + ")$");
        }
    }

    private static void note(Schema<Object> schema, String sentence) {
        schema.setDescription(schema.getDescription() == null ? sentence : schema.getDescription() + " " + sentence);
    }

    private static @Nullable Integer narrow(@Nullable Long bound) {
        return bound == null ? null : (int) Math.min(bound, Integer.MAX_VALUE);
    }

    private static Schema<Object> decimal() {
        Schema<Object> schema = formatted("string", "decimal");
        schema.setPattern("^-?[0-9]+(?:\\.[0-9]+)?$");
        // Without an example, Swagger UI makes up a number of any length from the pattern.
        schema.setExamples(List.of(DECIMAL_EXAMPLE.toPlainString()));
        return schema;
    }

    private static Schema<Object> formatted(String type, String format) {
        Schema<Object> schema = typed(type);
        schema.setFormat(format);
        return schema;
    }
}
