package carrier.json;

import carrier.diagnostic.Suggestions;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an object into a record: its fields in any order, their constraints, and what the missing ones hold. */
final class RecordDecoder implements Decoder {
    private final RecordType type;
    private final List<Field> fields;
    private final Origin origin;

    /** One for each field; none for a field that is ignored. */
    private final @Nullable Decoder[] decoders;

    RecordDecoder(RecordType type, Origin origin) {
        this.type = type;
        this.fields = type.fields();
        this.origin = origin;
        this.decoders = new Decoder[fields.size()];
    }

    void link(Decoders factory) {
        for (int i = 0; i < decoders.length; i++) {
            if (isRead(fields.get(i))) {
                decoders[i] = factory.of(fields.get(i).type());
            }
        }
    }

    @Override
    public RecordValue decode(Input input) throws IOException {
        Decoders.requireObject(input);
        JsonParser parser = input.parser();
        @Nullable Object[] values = new Object[decoders.length];
        Arrays.fill(values, RecordValue.ABSENT);
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            int index = type.indexOf(name);
            Decoder decoder = index < 0 ? null : decoders[index];
            if (decoder != null) {
                values[index] = given(fields.get(index), decoder, input);
                continue;
            }
            parser.skipChildren();
            if (index < 0 && origin == Origin.STRICT_REQUEST) {
                input.report(unknown(name));
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] == RecordValue.ABSENT) {
                values[i] = missing(fields.get(i), input);
            }
        }
        return new RecordValue(values);
    }

    private boolean isRead(Field field) {
        return field.exposure() == Field.Exposure.OPEN || !origin.isRequest();
    }

    private @Nullable Object given(Field field, Decoder decoder, Input input) throws IOException {
        if (input.isAt(JsonToken.VALUE_NULL) && refusesNull(field)) {
            if (origin == Origin.STORAGE) {
                // The field was optional when this was stored, so it takes its default.
                return RecordValue.ABSENT;
            }
            input.report("must not be null");
            return null;
        }
        Object value = input.read(decoder);
        if (value != null && origin != Origin.STORAGE && !field.constraints().isEmpty()) {
            input.errors().enforce(field.constraints(), value, input::path);
        }
        return value;
    }

    private static boolean refusesNull(Field field) {
        return !field.type().optional().equals(field.type()) && field.type() != Scalar.JSON;
    }

    private @Nullable Object missing(Field field, Input input) {
        if (!field.isRequired() || !isRead(field)) {
            return Blanks.of(field);
        }
        input.errors().add(input.path().key(field.name()), "is required");
        return null;
    }

    private String unknown(String name) {
        List<String> known =
                fields.stream().filter(this::isRead).map(Field::name).toList();
        String guess = Suggestions.didYouMean(name, known);
        return guess == null ? "is not a known field" : "is not a known field; " + guess;
    }
}
