package carrier.value;

import carrier.types.Variant;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares two values of one type by content. {@code 1.0} equals {@code 1.00}, and the order of keys does not count. */
public final class Comparison {
    /** For values that a program did not build, and whose size is therefore bounded by their text. */
    public static final Comparison UNWATCHED = new Comparison(() -> {});

    private final Runnable watch;

    /**
     * A small value that shares its parts can take for ever to walk, so {@code watch} runs at each record, array and map,
     * and may throw.
     */
    public Comparison(Runnable watch) {
        this.watch = watch;
    }

    public boolean equal(@Nullable Object a, @Nullable Object b) {
        if (a == b) {
            return true;
        }
        if (a == null || b == null) {
            return false;
        }
        if (a instanceof Number x && b instanceof Number y) {
            return compareNumbers(x, y) == 0;
        }
        if (a instanceof RecordValue x && b instanceof RecordValue y) {
            watch.run();
            return x.size() == y.size() && IntStream.range(0, x.size()).allMatch(i -> equal(x.raw(i), y.raw(i)));
        }
        if (a instanceof List<?> x && b instanceof List<?> y) {
            watch.run();
            return x.size() == y.size() && IntStream.range(0, x.size()).allMatch(i -> equal(x.get(i), y.get(i)));
        }
        if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            watch.run();
            return x.keySet().equals(y.keySet()) && x.keySet().stream().allMatch(key -> equal(x.get(key), y.get(key)));
        }
        return !(a instanceof RecordValue) && a.equals(b);
    }

    /** A hash that agrees with {@link #equal}. */
    public int hash(@Nullable Object value) {
        if (value instanceof Number number) {
            // Small whole numbers differ only in a few high bits, so records of them would collide unless those are
            // spread.
            return Long.hashCode(Double.hashCode(number.doubleValue() + 0.0) * 0x9E3779B97F4A7C15L);
        }
        if (value instanceof RecordValue record) {
            watch.run();
            int sum = 1;
            for (int i = 0; i < record.size(); i++) {
                sum = 31 * sum + hash(record.raw(i));
            }
            return sum;
        }
        if (value instanceof List<?> list) {
            watch.run();
            return list.stream().mapToInt(this::hash).reduce(1, (sum, item) -> 31 * sum + item);
        }
        if (value instanceof Map<?, ?> map) {
            watch.run();
            return map.entrySet().stream()
                    .mapToInt(entry -> entry.getKey().hashCode() ^ hash(entry.getValue()))
                    .sum();
        }
        return value == null ? 0 : value.hashCode();
    }

    /** Orders two scalars or variants: text by code point, UUIDs as PostgreSQL does, variants as declared. */
    public static int compare(Object a, Object b) {
        if (a instanceof Number x) {
            return compareNumbers(x, (Number) b);
        }
        if (a instanceof String x) {
            return compareText(x, (String) b);
        }
        if (a instanceof Instant x) {
            return x.compareTo((Instant) b);
        }
        if (a instanceof LocalDate x) {
            return x.compareTo((LocalDate) b);
        }
        if (a instanceof Duration x) {
            return x.compareTo((Duration) b);
        }
        if (a instanceof UUID x && b instanceof UUID y) {
            int high = Long.compareUnsigned(x.getMostSignificantBits(), y.getMostSignificantBits());
            return high != 0 ? high : Long.compareUnsigned(x.getLeastSignificantBits(), y.getLeastSignificantBits());
        }
        if (a instanceof Variant x) {
            return Integer.compare(x.ordinal(), ((Variant) b).ordinal());
        }
        return Boolean.compare((Boolean) a, (Boolean) b);
    }

    public static int compareFloats(double a, double b) {
        // Adding zero turns -0.0 into 0.0.
        return Double.compare(a + 0.0, b + 0.0);
    }

    private static int compareNumbers(Number a, Number b) {
        if (a instanceof Long x && b instanceof Long y) {
            return Long.compare(x, y);
        }
        if (a instanceof Double x && b instanceof Double y) {
            return compareFloats(x, y);
        }
        return Numbers.toDecimal(a).compareTo(Numbers.toDecimal(b));
    }

    private static int compareText(String a, String b) {
        int shared = Math.min(a.length(), b.length());
        for (int i = 0; i < shared; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
