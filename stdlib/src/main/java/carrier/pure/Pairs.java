package carrier.pure;

import carrier.library.CallSite;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a record or a map as names and texts, for a query or for headers. An array repeats its name; nulls and hidden fields are left out. */
public final class Pairs {
    private final @Nullable RecordType record;

    private final boolean hasFiles;

    private Pairs(@Nullable RecordType record, boolean hasFiles) {
        this.record = record;
        this.hasFiles = hasFiles;
    }

    /** The reader for one argument of a call, whose type must be flat. */
    public static Pairs of(CallSite site, int parameter) {
        return of(site, parameter, false);
    }

    /** The reader for a form, whose values may also be files. */
    public static Pairs withFiles(CallSite site, int parameter) {
        return of(site, parameter, true);
    }

    private static Pairs of(CallSite site, int parameter, boolean takesFiles) {
        Type type = site.type(parameter);
        Map<String, Type> parts = new LinkedHashMap<>();
        if (type instanceof MapType map) {
            parts.put("a value of this map", map.value());
        } else if (type instanceof RecordType record) {
            record.fields().stream()
                    .filter(field -> !field.isHidden())
                    .forEach(field -> parts.put("`" + field.name() + "`", field.type()));
        }
        boolean hasFiles =
                takesFiles && parts.values().removeIf(part -> item(part).required() == FileType.FILE);
        parts.forEach((subject, part) -> requireFlat(site, parameter, subject, part));
        return new Pairs(type instanceof RecordType record ? record : null, hasFiles);
    }

    private static Type item(Type type) {
        return type.required() instanceof ArrayType array ? array.element() : type;
    }

    public boolean hasFiles() {
        return hasFiles;
    }

    private static void requireFlat(CallSite site, int parameter, String subject, Type type) {
        Type item = item(type);
        if (!item.required().isPlain() && !(item instanceof Special)) {
            site.error(
                    parameter,
                    "type-mismatch",
                    subject + " is `" + type + "`, which has no plain text",
                    "only scalars, enums and arrays of them do; `json.stringify` makes text of anything else");
        }
    }

    public void forEach(@Nullable Object value, BiConsumer<String, String> action) {
        forEachValue(value, (name, one) -> action.accept(name, ScalarText.of(one)));
    }

    public void forEachValue(@Nullable Object value, BiConsumer<String, Object> action) {
        if (value == null) {
            return;
        }
        if (record == null) {
            Values.map(value).forEach((name, item) -> give(name, item, action));
            return;
        }
        List<Field> fields = record.fields();
        for (int i = 0; i < fields.size(); i++) {
            if (!fields.get(i).isHidden()) {
                give(fields.get(i).name(), Values.record(value).get(i), action);
            }
        }
    }

    /** The pairs as {@code a=1&b=2}. */
    public String query(@Nullable Object value) {
        StringBuilder query = new StringBuilder();
        forEach(
                value,
                (name, text) ->
                        UrlEncoding.append("=", text, UrlEncoding.append(query.isEmpty() ? "" : "&", name, query)));
        return query.toString();
    }

    private static void give(String name, @Nullable Object value, BiConsumer<String, Object> action) {
        if (value instanceof List<?> items) {
            items.forEach(item -> give(name, item, action));
        } else if (value != null) {
            action.accept(name, value);
        }
    }
}
