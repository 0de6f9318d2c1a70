package carrier.eval;

import carrier.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a value of one type into a value of another type that it fits. */
@FunctionalInterface
public interface Conversion {
    /** For two types whose values are the same objects. */
    Conversion NONE = value -> value;

    @Nullable
    Object apply(@Nullable Object value);

    /** This conversion, letting {@code null} through. */
    default Conversion orNull() {
        return this == NONE ? NONE : value -> value == null ? null : apply(value);
    }

    /** This conversion on each item of an array. */
    default Conversion overItems() {
        return this == NONE
                ? NONE
                : value -> {
                    List<@Nullable Object> items = Values.list(value);
                    List<@Nullable Object> converted = new ArrayList<>(items.size());
                    items.forEach(item -> converted.add(apply(item)));
                    return converted;
                };
    }

    /** This conversion on each value of a map. */
    default Conversion overValues() {
        return this == NONE
                ? NONE
                : value -> {
                    Map<String, @Nullable Object> converted = new LinkedHashMap<>();
                    Values.map(value).forEach((key, item) -> converted.put(key, apply(item)));
                    return converted;
                };
    }
}
