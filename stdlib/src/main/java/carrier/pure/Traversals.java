package carrier.pure;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.eval.Callback;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Comparison;
import carrier.value.Limits;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions of {@code array} that do work for each item. A callback looks at the deadline itself, and a {@link Watch} does for the rest. */
final class Traversals {
    private static final Comparator<Keyed> BY_KEY = (a, b) -> a.key() == null || b.key() == null
            ? Boolean.compare(a.key() == null, b.key() == null)
            : Comparison.compare(a.key(), b.key());

    private record Keyed(@Nullable Object key, @Nullable Object item) {}

    /** Gives a value the equality of {@code ==}. */
    private record Content(@Nullable Object value, Comparison comparison) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Content content && comparison.equal(value, content.value);
        }

        @Override
        public int hashCode() {
            return comparison.hash(value);
        }
    }

    private Traversals() {}

    static boolean contains(Arguments arguments) {
        Watch watch = new Watch(arguments.host());
        Comparison comparison = new Comparison(watch);
        for (Object item : arguments.list(0)) {
            watch.run();
            if (comparison.equal(item, arguments.get(1))) {
                return true;
            }
        }
        return false;
    }

    static List<@Nullable Object> map(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(1);
        List<@Nullable Object> results = new ArrayList<>(items.size());
        for (int i = 0, size = items.size(); i < size; i++) {
            results.add(callback.apply(Values.item(items, i)));
        }
        return results;
    }

    static List<@Nullable Object> flatMap(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(1);
        List<@Nullable Object> results = new ArrayList<>();
        for (int i = 0, size = items.size(); i < size; i++) {
            List<@Nullable Object> more = Values.list(callback.apply(Values.item(items, i)));
            Limits.checkArrayLength((long) results.size() + more.size());
            results.addAll(more);
        }
        return results;
    }

    static List<@Nullable Object> filter(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(1);
        List<@Nullable Object> passed = new ArrayList<>();
        for (int i = 0, size = items.size(); i < size; i++) {
            Object item = Values.item(items, i);
            if (Values.bool(callback.apply(item))) {
                passed.add(item);
            }
        }
        return passed;
    }

    static @Nullable Object find(Arguments arguments) {
        int index = firstThatTests(true, arguments);
        return index < 0 ? null : arguments.list(0).get(index);
    }

    static boolean any(Arguments arguments) {
        return firstThatTests(true, arguments) >= 0;
    }

    static boolean all(Arguments arguments) {
        return firstThatTests(false, arguments) < 0;
    }

    static @Nullable Object fold(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(2);
        Object total = arguments.get(1);
        for (int i = 0, size = items.size(); i < size; i++) {
            total = callback.apply(total, Values.item(items, i));
        }
        return total;
    }

    static List<@Nullable Object> sortBy(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(1);
        List<Keyed> keyed = new ArrayList<>(items.size());
        for (int i = 0, size = items.size(); i < size; i++) {
            Object item = Values.item(items, i);
            keyed.add(new Keyed(callback.apply(item), item));
        }
        Watch watch = new Watch(arguments.host());
        keyed.sort((a, b) -> {
            watch.run();
            return BY_KEY.compare(a, b);
        });
        List<@Nullable Object> sorted = new ArrayList<>(keyed.size());
        keyed.forEach(entry -> sorted.add(entry.item()));
        return sorted;
    }

    static Body unique(Type array) {
        // Strings and integers are their own keys: a set stays fast on comparable keys whose hashes collide.
        boolean ownKeys = array.equals(Scalar.STRING.array()) || array.equals(Scalar.INT.array());
        return arguments -> {
            Watch watch = new Watch(arguments.host());
            Comparison comparison = new Comparison(watch);
            Set<@Nullable Object> seen = new HashSet<>();
            List<@Nullable Object> firsts = new ArrayList<>();
            for (Object item : arguments.list(0)) {
                watch.run();
                if (seen.add(ownKeys ? item : new Content(item, comparison))) {
                    firsts.add(item);
                }
            }
            return firsts;
        };
    }

    static Map<String, List<@Nullable Object>> groupBy(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(1);
        Map<String, List<@Nullable Object>> groups = new LinkedHashMap<>();
        for (int i = 0, size = items.size(); i < size; i++) {
            Object item = Values.item(items, i);
            String key = ScalarText.of(Objects.requireNonNull(callback.apply(item)));
            groups.computeIfAbsent(key, unseen -> new ArrayList<>()).add(item);
        }
        return groups;
    }

    private static int firstThatTests(boolean outcome, Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Callback callback = arguments.callback(1);
        for (int i = 0, size = items.size(); i < size; i++) {
            if (Values.bool(callback.apply(Values.item(items, i))) == outcome) {
                return i;
            }
        }
        return -1;
    }
}
