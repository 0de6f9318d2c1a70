package carrier.pure;

import carrier.eval.Arguments;
import carrier.eval.Body;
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

/** The functions of {@code array} that do work for each item. Any item may be costly, so each looks at the deadline. */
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
        Comparison comparison = new Comparison(arguments.host()::checkDeadline);
        for (Object item : arguments.list(0)) {
            arguments.host().checkDeadline();
            if (comparison.equal(item, arguments.get(1))) {
                return true;
            }
        }
        return false;
    }

    static List<@Nullable Object> map(Arguments arguments) {
        List<@Nullable Object> results = new ArrayList<>(arguments.list(0).size());
        for (Object item : arguments.list(0)) {
            results.add(apply(arguments, item));
        }
        return results;
    }

    static List<@Nullable Object> flatMap(Arguments arguments) {
        List<@Nullable Object> results = new ArrayList<>();
        for (Object item : arguments.list(0)) {
            List<@Nullable Object> more = Values.list(apply(arguments, item));
            Limits.checkArrayLength((long) results.size() + more.size());
            results.addAll(more);
        }
        return results;
    }

    static List<@Nullable Object> filter(Arguments arguments) {
        List<@Nullable Object> passed = new ArrayList<>();
        for (Object item : arguments.list(0)) {
            if (Values.bool(apply(arguments, item))) {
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
        Object total = arguments.get(1);
        for (Object item : arguments.list(0)) {
            arguments.host().checkDeadline();
            total = arguments.callback(2).apply(total, item);
        }
        return total;
    }

    static List<@Nullable Object> sortBy(Arguments arguments) {
        List<Keyed> keyed = new ArrayList<>(arguments.list(0).size());
        for (Object item : arguments.list(0)) {
            keyed.add(new Keyed(apply(arguments, item), item));
        }
        keyed.sort((a, b) -> {
            arguments.host().checkDeadline();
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
            Comparison comparison = new Comparison(arguments.host()::checkDeadline);
            Set<@Nullable Object> seen = new HashSet<>();
            List<@Nullable Object> firsts = new ArrayList<>();
            for (Object item : arguments.list(0)) {
                arguments.host().checkDeadline();
                if (seen.add(ownKeys ? item : new Content(item, comparison))) {
                    firsts.add(item);
                }
            }
            return firsts;
        };
    }

    static Map<String, List<@Nullable Object>> groupBy(Arguments arguments) {
        Map<String, List<@Nullable Object>> groups = new LinkedHashMap<>();
        for (Object item : arguments.list(0)) {
            String key = ScalarText.of(Objects.requireNonNull(apply(arguments, item)));
            groups.computeIfAbsent(key, unseen -> new ArrayList<>()).add(item);
        }
        return groups;
    }

    private static int firstThatTests(boolean outcome, Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        for (int i = 0; i < items.size(); i++) {
            if (Values.bool(apply(arguments, items.get(i))) == outcome) {
                return i;
            }
        }
        return -1;
    }

    private static @Nullable Object apply(Arguments arguments, @Nullable Object item) {
        arguments.host().checkDeadline();
        return arguments.callback(1).apply(item);
    }
}
