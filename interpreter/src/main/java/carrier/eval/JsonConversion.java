package carrier.eval;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.FileValue;
import carrier.value.RecordValue;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns values into {@code Json}. Hidden and absent fields are left out, at every depth. */
public final class JsonConversion {
    /** From a file to the record of its fields. */
    public static final Conversion DESCRIBED =
            value -> Values.as(FileValue.class, value).description();

    private record Property(String name, int index, Conversion conversion) {}

    private final Map<Type, Conversion> records = new HashMap<>();

    private JsonConversion() {}

    public static Conversion of(Type type) {
        return new JsonConversion().build(type);
    }

    private Conversion build(Type declared) {
        Type type = declared.bare();
        if (type instanceof OptionalType optional) {
            return build(optional.inner()).orNull();
        }
        if (type instanceof ArrayType array) {
            return build(array.element()).overItems();
        }
        if (type instanceof MapType map) {
            return build(map.value()).overValues();
        }
        if (type instanceof RecordType record) {
            Conversion known = records.get(record);
            return known != null ? known : object(record);
        }
        if (type == FileType.FILE) {
            Conversion fields = build(FileType.DESCRIPTION);
            return value -> fields.apply(DESCRIBED.apply(value));
        }
        if (type instanceof UnionType union) {
            Conversion known = records.get(union);
            return known != null ? known : union(union);
        }
        boolean isJsonAlready = !type.isPlain()
                || type == Scalar.STRING
                || type == Scalar.BOOL
                || type == Scalar.INT
                || type == Scalar.FLOAT;
        return isJsonAlready ? Conversion.NONE : value -> ScalarText.of(Objects.requireNonNull(value));
    }

    private Conversion union(UnionType type) {
        List<Conversion> variants = new ArrayList<>();
        Conversion unknown = object(type.record(Variant.unknown("")));
        Conversion conversion = value -> {
            Variant variant = Values.variant(value);
            return (variant.isKnown() ? variants.get(variant.ordinal()) : unknown).apply(value);
        };
        records.put(type, conversion);
        type.records().forEach(record -> variants.add(object(record)));
        return conversion;
    }

    private Conversion object(RecordType type) {
        List<Property> properties = new ArrayList<>();
        Conversion conversion = value -> {
            RecordValue record = Values.record(value);
            Map<String, @Nullable Object> object = new LinkedHashMap<>();
            for (Property property : properties) {
                if (record.has(property.index)) {
                    object.put(property.name, property.conversion.apply(record.get(property.index)));
                }
            }
            return object;
        };
        records.put(type, conversion);
        for (Field field : type.fields()) {
            if (!field.isHidden()) {
                properties.add(new Property(field.name(), type.indexOf(field.name()), build(field.type())));
            }
        }
        return conversion;
    }
}
