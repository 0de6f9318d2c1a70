package carrier.value;

import carrier.types.ArrayType;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value that code has made, at every depth: the constraints of its fields, and that PostgreSQL can store its
 * text and its nesting.
 */
public final class Validator {
    private final Type type;
    private final List<Constraint> constraints;
    private final FieldPath root;

    private Validator(Type type, List<Constraint> constraints, FieldPath root) {
        this.type = type;
        this.constraints = constraints;
        this.root = root;
    }

    public static Validator of(Type type) {
        return new Validator(type, List.of(), FieldPath.ROOT);
    }

    /** Checks the value of one field, with the field's own constraints. Paths start with its name. */
    public static Validator of(Field field) {
        return new Validator(field.type(), field.constraints(), FieldPath.ROOT.key(field.name()));
    }

    /** What is wrong with the value. Nothing is wrong with {@code null} or an absent field. */
    public List<FieldError> errors(@Nullable Object value) {
        FieldErrors errors = new FieldErrors();
        collect(value, errors);
        return errors.list();
    }

    /** Throws the 422 that lists what is wrong with the value, if anything is. */
    public void enforce(@Nullable Object value) {
        FieldErrors errors = new FieldErrors();
        collect(value, errors);
        errors.failIfAny();
    }

    /** Adds what is wrong with the value to the errors of others. */
    public void collect(@Nullable Object value, FieldErrors errors) {
        new Walk(errors, root.depth() + Limits.STORED_DEPTH).field(type, constraints, value, root);
    }

    private static final class Walk {
        /** Parts may be shared, so a value that is small in memory can take for ever to walk. */
        private static final int MOST_PARTS = Limits.STRING_LENGTH;

        private final FieldErrors errors;
        private final int deepest;
        private int parts;

        Walk(FieldErrors errors, int deepest) {
            this.errors = errors;
            this.deepest = deepest;
        }

        void field(Type type, List<Constraint> constraints, @Nullable Object value, FieldPath path) {
            if (value != null && value != RecordValue.ABSENT) {
                errors.enforce(constraints, value, () -> path);
                visit(type, value, path);
            }
        }

        private void visit(Type declared, @Nullable Object value, FieldPath path) {
            Type type = declared.required();
            if (++parts > MOST_PARTS) {
                throw Limits.tooLarge("A value has more than 16,777,216 parts");
            }
            if (path.depth() == deepest && hasParts(value)) {
                errors.add(path, "is nested more than " + Limits.STORED_DEPTH + " levels deep");
            } else if (value instanceof String text) {
                text(text, path, "");
            } else if (value instanceof List<?> items) {
                items(type instanceof ArrayType array ? array.element() : Scalar.JSON, items, path);
            } else if (value instanceof Map<?, ?>) {
                entries(type instanceof MapType map ? map.value() : Scalar.JSON, Values.map(value), path);
            } else if (value instanceof RecordValue record) {
                RecordType shape =
                        type instanceof UnionType union ? union.record(Values.variant(record)) : (RecordType) type;
                fields(shape.fields(), record, path);
            }
        }

        private static boolean hasParts(@Nullable Object value) {
            return value instanceof List<?> || value instanceof Map<?, ?> || value instanceof RecordValue;
        }

        private void items(Type element, List<?> items, FieldPath path) {
            for (int i = 0; i < items.size(); i++) {
                visit(element, items.get(i), path.item(i));
            }
        }

        private void entries(Type valueType, Map<String, @Nullable Object> entries, FieldPath path) {
            entries.forEach((key, value) -> {
                FieldPath entry = path.key(key);
                text(key, entry, "its key ");
                visit(valueType, value, entry);
            });
        }

        private void fields(List<Field> fields, RecordValue record, FieldPath path) {
            for (int i = 0; i < fields.size(); i++) {
                Field field = fields.get(i);
                field(field.type(), field.constraints(), record.raw(i), path.key(field.name()));
            }
        }

        private void text(String text, FieldPath path, String subject) {
            try {
                ScalarParser.text(text);
            } catch (ScalarParser.Invalid invalid) {
                errors.add(path, subject + invalid.getMessage());
            }
        }
    }
}
