package carrier.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Predicate;

/** How often one kind of thing happened and how long it took: a histogram for each list of label values. */
final class Timings {
    /** The counts of one series. Each bucket holds only its own, and the last is for what is past every bound. */
    record Series(AtomicLongArray buckets, DoubleAdder nanos) {}

    private final long[] bounds;
    private final Map<List<String>, Series> series = new ConcurrentHashMap<>();

    Timings(long... boundsInMillis) {
        this.bounds = Arrays.stream(boundsInMillis)
                .map(TimeUnit.MILLISECONDS::toNanos)
                .toArray();
    }

    void add(List<String> labels, long nanos) {
        Series counts = series.get(labels);
        if (counts == null) {
            series.putIfAbsent(labels, new Series(new AtomicLongArray(bounds.length + 1), new DoubleAdder()));
            add(labels, nanos);
            return;
        }
        int found = Arrays.binarySearch(bounds, nanos);
        counts.buckets().incrementAndGet(found < 0 ? -found - 1 : found);
        counts.nanos().add((double) nanos);
    }

    void retain(Predicate<List<String>> wanted) {
        series.keySet().removeIf(wanted.negate());
    }

    /** The upper bounds of the buckets, in nanoseconds. */
    long[] bounds() {
        return bounds.clone();
    }

    Map<List<String>, Series> series() {
        return Map.copyOf(series);
    }
}
