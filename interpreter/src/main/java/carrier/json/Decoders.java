package carrier.json;

import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.Intervals;
import carrier.value.Limits;
import carrier.value.NumberParser;
import carrier.value.Parties;
import carrier.value.ScalarParser;
import carrier.value.ScalarParser.Invalid;
import carrier.value.TimeParser;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds the decoder of a type from those of its parts. */
final class Decoders {
    /** An integer of this many characters always fits in 64 bits. */
    private static final int SHORT_INTEGER = 18;

    private final Origin origin;
    private final Map<Type, Decoder> records = new HashMap<>();

    Decoders(Origin origin) {
        this.origin = origin;
    }

    Decoder of(Type declared) {
        Type type = declared.bare();
        if (type instanceof OptionalType optional) {
            Decoder inner = of(optional.inner());
            return input -> input.isAt(JsonToken.VALUE_NULL) ? null : inner.decode(input);
        }
        if (type instanceof RecordType record) {
            Decoder known = records.get(record);
            return known != null ? known : record(record);
        }
        if (type instanceof UnionType union) {
            Decoder known = records.get(union);
            return known != null ? known : union(union);
        }
        if (type instanceof ArrayType array) {
            Decoder element = of(array.element());
            return input -> items(input, element);
        }
        if (type == FileType.FILE) {
            return input -> {
                throw new Invalid("is a file, which JSON cannot carry");
            };
        }
        if (type.equals(Parties.TYPE)) {
            return party();
        }
        if (type instanceof MapType map) {
            Decoder value = of(map.value());
            return input -> entries(input, value);
        }
        if (type instanceof EnumType enumeration && origin == Origin.STORAGE) {
            return input -> storedVariant(enumeration, input);
        }
        if (type == Scalar.DURATION && origin == Origin.STORAGE) {
            return input -> Intervals.parse(string(input, type));
        }
        return type.isPlain() ? plain(type) : type == Scalar.JSON ? Decoders::json : Decoders::nothing;
    }

    private Decoder party() {
        Decoder one = of(Scalar.STRING);
        Decoder values = input ->
                input.isAt(JsonToken.START_ARRAY) ? items(input, one) : Collections.singletonList(one.decode(input));
        return input -> {
            Map<String, @Nullable Object> party = entries(input, values);
            String fault = origin == Origin.STORAGE || party.containsValue(null) ? null : Parties.fault(party);
            if (fault != null) {
                input.report(fault);
            }
            return party;
        };
    }

    private Decoder record(RecordType type) {
        RecordDecoder decoder = new RecordDecoder(type, origin);
        // It is known before its fields are, for one of them may be of the same type.
        records.put(type, decoder);
        decoder.link(this);
        return decoder;
    }

    private Decoder union(UnionType type) {
        UnionDecoder decoder = new UnionDecoder(type, origin);
        records.put(type, decoder);
        decoder.link(this);
        return decoder;
    }

    private static Decoder plain(Type type) {
        if (!(type instanceof Scalar scalar)) {
            return input -> ScalarParser.parse(type, string(input, type));
        }
        return switch (scalar) {
            case STRING -> input -> input.storable(string(input, type));
            case INT ->
                input ->
                        isShortInteger(input) ? input.parser().getLongValue() : NumberParser.whole(number(input, type));
            case FLOAT -> input -> NumberParser.floating(number(input, type));
            case DECIMAL ->
                input -> NumberParser.decimal(
                        input.isAt(JsonToken.VALUE_STRING) ? string(input, type) : number(input, type));
            case BOOL -> Decoders::bool;
            case TIME -> input -> TimeParser.time(string(input, type));
            default -> input -> ScalarParser.parse(type, string(input, type));
        };
    }

    private static String string(Input input, Type wanted) throws IOException {
        if (!input.isAt(JsonToken.VALUE_STRING)) {
            throw ScalarParser.mismatch(wanted);
        }
        return input.parser().getText();
    }

    private static String number(Input input, Type wanted) throws IOException {
        if (!input.parser().currentToken().isNumeric()) {
            throw ScalarParser.mismatch(wanted);
        }
        return input.parser().getText();
    }

    private static boolean isShortInteger(Input input) throws IOException {
        return input.isAt(JsonToken.VALUE_NUMBER_INT) && input.parser().getTextLength() <= SHORT_INTEGER;
    }

    private static Boolean bool(Input input) {
        if (!input.parser().currentToken().isBoolean()) {
            throw ScalarParser.mismatch(Scalar.BOOL);
        }
        return input.isAt(JsonToken.VALUE_TRUE);
    }

    /** It may be from when other variants had fields, and is then an object with nothing but its name. */
    private static @Nullable Variant storedVariant(EnumType type, Input input) throws IOException {
        if (!input.isAt(JsonToken.START_OBJECT)) {
            return storedVariant(type, string(input, type));
        }
        Map<String, @Nullable Object> object = entries(input, Decoders::json);
        if (object.size() == 1 && object.get(UnionType.TAG) instanceof String name) {
            return storedVariant(type, name);
        }
        input.report(ScalarParser.mismatch(type).getMessage() + ", with no fields");
        return null;
    }

    private static Variant storedVariant(EnumType type, String name) {
        return Objects.requireNonNullElseGet(type.variant(name), () -> Variant.unknown(name));
    }

    /** Reads the type of the literal {@code null}, and that of the items of {@code []}. */
    private static @Nullable Object nothing(Input input) {
        if (!input.isAt(JsonToken.VALUE_NULL)) {
            throw new Invalid("must be null");
        }
        return null;
    }

    static @Nullable Object json(Input input) throws IOException {
        return switch (input.parser().currentToken()) {
            case START_OBJECT -> entries(input, Decoders::json);
            case START_ARRAY -> items(input, Decoders::json);
            case VALUE_STRING -> input.storable(input.parser().getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> exactNumber(input);
            case VALUE_NULL -> null;
            default -> bool(input);
        };
    }

    private static Object exactNumber(Input input) throws IOException {
        if (isShortInteger(input)) {
            return input.parser().getLongValue();
        }
        BigDecimal number = NumberParser.exact(input.parser().getText());
        if (number.scale() == 0 && number.unscaledValue().bitLength() < Long.SIZE) {
            return number.longValue();
        }
        return number;
    }

    private static List<@Nullable Object> items(Input input, Decoder element) throws IOException {
        if (!input.isAt(JsonToken.START_ARRAY)) {
            throw new Invalid("must be an array");
        }
        JsonParser parser = input.parser();
        List<@Nullable Object> items = new ArrayList<>();
        boolean tooLong = false;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            tooLong = items.size() == Limits.ARRAY_LENGTH;
            if (tooLong) {
                parser.skipChildren();
            } else {
                items.add(input.read(element));
            }
        }
        if (tooLong) {
            input.report("must have at most 1,048,576 items");
        }
        return items;
    }

    private static Map<String, @Nullable Object> entries(Input input, Decoder value) throws IOException {
        requireObject(input);
        JsonParser parser = input.parser();
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            try {
                input.storable(key);
            } catch (Invalid invalid) {
                input.report("its key " + invalid.getMessage());
            }
            parser.nextToken();
            entries.put(key, input.read(value));
        }
        return entries;
    }

    static void requireObject(Input input) {
        if (!input.isAt(JsonToken.START_OBJECT)) {
            throw new Invalid("must be an object");
        }
    }
}
