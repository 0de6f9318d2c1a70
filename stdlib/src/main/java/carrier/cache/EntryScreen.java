package carrier.cache;

import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.Failure;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands between JSON that was stored as one type and a reader of another. It takes out each hidden field that the
 * reader would show, and refuses text that is no variant of the reader's enum, which a reader of stored values lets by.
 */
final class EntryScreen {
    private EntryScreen() {}

    /** Whether {@link #apply} could do anything to a value. */
    static boolean isNeeded(Type written, Type asked) {
        return isNeeded(written.required(), asked.required(), new HashSet<>());
    }

    private static boolean isNeeded(Type written, Type asked, Set<List<Type>> seen) {
        if (written.equals(asked) || !seen.add(List.of(written, asked))) {
            return false;
        }
        if (written instanceof UnionType || asked instanceof UnionType) {
            return true;
        }
        if (written instanceof RecordType record) {
            return record.fields().stream()
                    .anyMatch(field -> wouldLeak(written, asked, field.name())
                            || isNeeded(field.type().required(), part(asked, field.name()), seen));
        }
        if (asked instanceof RecordType record) {
            return record.fields().stream()
                    .anyMatch(field -> isNeeded(element(written), field.type().required(), seen));
        }
        return asked instanceof EnumType || isNeeded(element(written), element(asked), seen);
    }

    static @Nullable Object apply(@Nullable Object json, Type written, Type asked) {
        return screen(json, written.required(), asked.required());
    }

    private static @Nullable Object screen(@Nullable Object json, Type written, Type asked) {
        if (json == null || written.equals(asked)) {
            return json;
        }
        if (written instanceof UnionType || asked instanceof UnionType) {
            return screen(json, variant(written, json), variant(asked, json));
        }
        if (json instanceof List<?> items) {
            List<@Nullable Object> screened = new ArrayList<>(items.size());
            items.forEach(item -> screened.add(screen(item, element(written), element(asked))));
            return screened;
        }
        if (json instanceof Map<?, ?>) {
            Map<String, @Nullable Object> screened = new LinkedHashMap<>();
            Values.map(json).forEach((name, value) -> {
                if (!wouldLeak(written, asked, name)) {
                    screened.put(name, screen(value, part(written, name), part(asked, name)));
                }
            });
            return screened;
        }
        if (asked instanceof EnumType variants && json instanceof String name && variants.variant(name) == null) {
            throw Failure.internal("A stored value is not a `" + variants + "`");
        }
        return json;
    }

    /** For an enum with fields, the record of the variant that the value names; any other type as it is. */
    private static Type variant(Type type, @Nullable Object json) {
        if (!(type instanceof UnionType union)) {
            return type;
        }
        Object name = json instanceof Map<?, ?> object ? object.get(UnionType.TAG) : json;
        Variant variant = name instanceof String text ? union.tags().variant(text) : null;
        if (variant == null) {
            throw Failure.internal("A stored value is not a `" + union + "`");
        }
        return union.record(variant);
    }

    private static boolean wouldLeak(Type written, Type asked, String name) {
        return hides(written, name) && !hides(asked, name);
    }

    private static boolean hides(Type type, String name) {
        Field field = field(type, name);
        return field != null && field.isHidden();
    }

    private static Type part(Type type, String name) {
        Field field = field(type, name);
        return field == null ? element(type) : field.type().required();
    }

    private static @Nullable Field field(Type type, String name) {
        return type instanceof RecordType record ? record.field(name) : null;
    }

    /** Where a type says nothing of its parts they count as {@code Json}, which hides nothing. */
    private static Type element(Type type) {
        if (type instanceof ArrayType array) {
            return array.element().required();
        }
        return type instanceof MapType map ? map.value().required() : Scalar.JSON;
    }
}
