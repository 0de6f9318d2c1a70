package carrier.schema;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a value that a stored variant holds in a field that its enum does not declare, and that a read would drop. */
final class DroppedFields {
    private DroppedFields() {}

    /** The first such field, as {@code Payment.card.last4}. */
    static @Nullable String in(@Nullable Object json, Type declared) {
        Type type = declared.required();
        if (json instanceof List<?> items && type instanceof ArrayType array) {
            return first(items.stream().map(item -> in(item, array.element())));
        }
        if (!(json instanceof Map<?, ?> object)) {
            return null;
        }
        if (type instanceof MapType map) {
            return first(object.values().stream().map(value -> in(value, map.value())));
        }
        if (type instanceof UnionType union) {
            Variant variant = union.tags().variant(String.valueOf(object.get(UnionType.TAG)));
            return variant == null ? null : inFields(object, union.record(variant), true);
        }
        return type instanceof RecordType record ? inFields(object, record, false) : null;
    }

    private static @Nullable String inFields(Map<?, ?> object, RecordType record, boolean ofVariant) {
        return first(object.entrySet().stream().map(entry -> {
            Field field = record.field(String.valueOf(entry.getKey()));
            if (field != null) {
                return in(entry.getValue(), field.type());
            }
            return ofVariant && entry.getValue() != null ? record + "." + entry.getKey() : null;
        }));
    }

    private static @Nullable String first(Stream<@Nullable String> findings) {
        return findings.filter(Objects::nonNull).findFirst().orElse(null);
    }
}
