package carrier.json;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.FileValue;
import carrier.value.RecordValue;
import carrier.value.ScalarText;
import carrier.value.Values;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the encoder of a type from those of its parts. */
final class Encoders {
    /** Past this many zeros after the point, a number inside {@code Json} is written with an exponent. */
    private static final int MOST_LEADING_ZEROS = 20;

    private final boolean keepsHidden;
    private final Map<Type, Encoder> records = new HashMap<>();

    private record Member(int index, SerializedString name, Encoder encoder) {}

    Encoders(boolean keepsHidden) {
        this.keepsHidden = keepsHidden;
    }

    Encoder of(Type declared) {
        Type type = declared.required().bare();
        if (type instanceof RecordType record) {
            Encoder known = records.get(record);
            return known != null ? known : record(record);
        }
        if (type instanceof UnionType union) {
            Encoder known = records.get(union);
            return known != null ? known : union(union);
        }
        if (type == FileType.FILE) {
            Encoder fields = of(FileType.DESCRIPTION);
            return (out, value) -> fields.write(out, ((FileValue) value).description());
        }
        if (type instanceof ArrayType array) {
            Encoder element = of(array.element());
            return (out, value) -> items(out, Values.list(value), element);
        }
        if (type instanceof MapType map) {
            Encoder entry = of(map.value());
            return (out, value) -> entries(out, Values.map(value), entry);
        }
        if (type.isPlain() && type != Scalar.INT && type != Scalar.FLOAT && type != Scalar.BOOL) {
            return (out, value) -> out.writeString(ScalarText.of(value));
        }
        return Encoders::json;
    }

    /** A variant that the program does not declare is stored again as it was. Its fields may be hidden, so none is shown. */
    private Encoder union(UnionType type) {
        List<Encoder> variants = new ArrayList<>();
        Encoder unknown = keepsHidden
                ? (out, value) -> json(out, Values.map(Values.record(value).get(1)))
                : record(type.record(Variant.unknown("")));
        Encoder encoder = (out, value) -> {
            Variant variant = Values.variant(value);
            (variant.isKnown() ? variants.get(variant.ordinal()) : unknown).writeNullable(out, value);
        };
        records.put(type, encoder);
        type.records().forEach(record -> variants.add(record(record)));
        return encoder;
    }

    private Encoder record(RecordType type) {
        List<Member> members = new ArrayList<>();
        Encoder encoder = (out, value) -> members(out, Values.record(value), members);
        // It is known before its members are, for one of them may be of the same type.
        records.put(type, encoder);
        for (int i = 0; i < type.fields().size(); i++) {
            Field field = type.fields().get(i);
            if (keepsHidden || !field.isHidden()) {
                members.add(new Member(i, new SerializedString(field.name()), of(field.type())));
            }
        }
        return encoder;
    }

    private static void members(JsonGenerator out, RecordValue record, List<Member> members) throws IOException {
        out.writeStartObject();
        for (Member member : members) {
            if (record.has(member.index())) {
                out.writeFieldName(member.name());
                member.encoder().writeNullable(out, record.get(member.index()));
            }
        }
        out.writeEndObject();
    }

    private static void items(JsonGenerator out, List<@Nullable Object> items, Encoder element) throws IOException {
        out.writeStartArray();
        for (Object item : items) {
            element.writeNullable(out, item);
        }
        out.writeEndArray();
    }

    private static void entries(JsonGenerator out, Map<String, @Nullable Object> entries, Encoder value)
            throws IOException {
        out.writeStartObject();
        for (Map.Entry<String, @Nullable Object> entry : entries.entrySet()) {
            out.writeFieldName(entry.getKey());
            value.writeNullable(out, entry.getValue());
        }
        out.writeEndObject();
    }

    private static void json(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Long whole) {
            out.writeNumber(whole);
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Number) {
            out.writeNumber(
                    value instanceof BigDecimal exact && needsExponent(exact)
                            ? exact.toString()
                            : ScalarText.of(value));
        } else if (value instanceof List<?>) {
            items(out, Values.list(value), Encoders::json);
        } else {
            entries(out, Values.map(value), Encoders::json);
        }
    }

    /** Written out, the five characters of {@code 1e999} would become a thousand. */
    private static boolean needsExponent(BigDecimal number) {
        return number.scale() < 0 || number.scale() - number.precision() > MOST_LEADING_ZEROS;
    }
}
