package carrier.http.request;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.value.FieldError;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import carrier.value.Validator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the texts of a path, a query or headers into a record. An empty text is an absent one. */
final class ParameterReader {
    private final List<Field> fields;
    private final List<Validator> validators;

    ParameterReader(RecordType type) {
        fields = type.fields();
        validators = fields.stream().map(Validator::of).toList();
    }

    /**
     * The record, which is of use only if no error was added.
     *
     * @param sent gives the texts that came for a field, or throws {@link ScalarParser.Invalid}
     */
    RecordValue read(Function<Field, List<String>> sent, List<FieldError> errors) {
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            try {
                values[i] = value(field, withoutEmpty(sent.apply(field)), ScalarParser::parse);
                errors.addAll(validators.get(i).errors(values[i]));
            } catch (ScalarParser.Invalid invalid) {
                errors.add(new FieldError(field.name(), invalid.getMessage()));
            }
        }
        return new RecordValue(values);
    }

    static boolean isArray(Field field) {
        return field.type().required() instanceof ArrayType;
    }

    static <T> @Nullable Object value(Field field, List<T> texts, BiFunction<Type, T, Object> parser) {
        if (texts.isEmpty() && !field.isRequired()) {
            return RecordValue.omitted(field);
        }
        if (field.type().required() instanceof ArrayType array) {
            return texts.stream()
                    .map(text -> parser.apply(array.element().required(), text))
                    .toList();
        }
        if (texts.size() != 1) {
            throw new ScalarParser.Invalid(texts.isEmpty() ? "is required" : "must be given only once");
        }
        return parser.apply(field.type().required(), texts.get(0));
    }

    private static List<String> withoutEmpty(List<String> texts) {
        return texts.contains("")
                ? texts.stream().filter(text -> !text.isEmpty()).toList()
                : texts;
    }
}
