package carrier.value;

import carrier.types.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Casts that the checker has proved safe. */
@SuppressWarnings("unchecked")
public final class Values {
    private Values() {}

    public static List<@Nullable Object> list(@Nullable Object value) {
        return (List<@Nullable Object>) Objects.requireNonNull(value);
    }

    public static Map<String, @Nullable Object> map(@Nullable Object value) {
        return (Map<String, @Nullable Object>) Objects.requireNonNull(value);
    }

    public static RecordValue record(@Nullable Object value) {
        return (RecordValue) Objects.requireNonNull(value);
    }

    public static String string(@Nullable Object value) {
        return (String) Objects.requireNonNull(value);
    }

    public static long integer(@Nullable Object value) {
        return (Long) Objects.requireNonNull(value);
    }

    public static double floating(@Nullable Object value) {
        return (Double) Objects.requireNonNull(value);
    }

    public static boolean bool(@Nullable Object value) {
        return (Boolean) Objects.requireNonNull(value);
    }

    public static <T> T as(Class<T> kind, @Nullable Object value) {
        return kind.cast(Objects.requireNonNull(value));
    }

    /** An item of an array. Naming the usual kinds of list spares a loop a call through the interface for each item. */
    public static @Nullable Object item(List<@Nullable Object> items, int index) {
        if (items instanceof ArrayList<@Nullable Object> list) {
            return list.get(index);
        }
        if (items instanceof GrowingList list) {
            return list.get(index);
        }
        return items instanceof IntRange range ? range.get(index) : items.get(index);
    }

    /** The variant of a value of an enum with fields. */
    public static Variant variant(@Nullable Object value) {
        return as(Variant.class, record(value).get(0));
    }
}
