package carrier.types;

import carrier.diagnostic.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A record type, named or inline. Types may be recursive, so a named one is made first and given its fields later, it
 * is equal only to itself, and whatever walks types must remember the records that it has seen.
 */
public final class RecordType implements Type {
    public static final RecordType EMPTY = inline(List.of());

    private static final int MOST_FIELDS_SPELLED = 8;

    private final @Nullable String name;
    private final @Nullable String intent;
    private final Span span;
    private final Map<String, Integer> indexes = new HashMap<>();
    private List<Field> fields = List.of();
    private @Nullable RecordType partialOf;

    public RecordType(@Nullable String name, @Nullable String intent, Span span) {
        this.name = name;
        this.intent = intent;
        this.span = span;
    }

    public static RecordType inline(List<Field> fields) {
        return new RecordType(null, null, Span.BUILT_IN).define(fields);
    }

    /** A named type that the runtime declares, such as {@code auth.User}. */
    public static RecordType builtIn(String name, String intent, List<Field> fields) {
        return new RecordType(name, intent, Span.BUILT_IN).define(fields);
    }

    /** Gives the type its fields, once, before anything runs. */
    public RecordType define(List<Field> declared) {
        fields = List.copyOf(declared);
        for (int i = 0; i < fields.size(); i++) {
            indexes.put(fields.get(i).name(), i);
        }
        return this;
    }

    /** Defines this type as {@code Partial<whole>}. */
    public RecordType defineAsPartial(RecordType whole) {
        partialOf = whole;
        return define(whole.fields.stream().map(Field::absentable).toList());
    }

    /** {@code Partial<T>} of this type. */
    public RecordType partial() {
        return new RecordType(null, null, span).defineAsPartial(this);
    }

    /** The {@code T} of a {@code Partial<T>}; none for any other type. */
    public @Nullable RecordType partialOf() {
        return partialOf;
    }

    /** The declared name; none for an inline type. */
    public @Nullable String name() {
        return name;
    }

    public @Nullable String intent() {
        return intent;
    }

    public Span span() {
        return span;
    }

    public List<Field> fields() {
        return fields;
    }

    public List<String> fieldNames() {
        return fields.stream().map(Field::name).toList();
    }

    /** The field's place in a value, or -1. */
    public int indexOf(String fieldName) {
        return indexes.getOrDefault(fieldName, -1);
    }

    public @Nullable Field field(String fieldName) {
        int index = indexOf(fieldName);
        return index < 0 ? null : fields.get(index);
    }

    @Override
    public String toString() {
        if (name != null) {
            return name;
        }
        if (partialOf != null) {
            return "Partial<" + partialOf + ">";
        }
        if (fields.isEmpty()) {
            return "{}";
        }
        return fields.stream()
                .limit(MOST_FIELDS_SPELLED)
                .map(field -> field.name() + ": " + field.type())
                .collect(Collectors.joining(", ", "{ ", fields.size() > MOST_FIELDS_SPELLED ? ", … }" : " }"));
    }
}
