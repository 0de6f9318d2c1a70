package carrier.value;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list that is appended to in amortised constant time. Lists share a buffer, each seeing its own prefix;
 * the first to append after a prefix claims the next places, and any other copies.
 */
public final class GrowingList extends AbstractList<@Nullable Object> implements RandomAccess {
    private final @Nullable Object[] buffer;
    private final AtomicInteger claimed;
    private final int size;

    private GrowingList(@Nullable Object[] buffer, AtomicInteger claimed, int size) {
        this.buffer = buffer;
        this.claimed = claimed;
        this.size = size;
    }

    /** A new list: {@code head}, then {@code tail}. */
    public static List<@Nullable Object> concat(List<@Nullable Object> head, List<@Nullable Object> tail) {
        int start = head.size();
        int end = start + tail.size();
        Limits.checkArrayLength(end);
        GrowingList result;
        if (head instanceof GrowingList list && end <= list.buffer.length && list.claimed.compareAndSet(start, end)) {
            result = new GrowingList(list.buffer, list.claimed, end);
        } else {
            @Nullable Object[] buffer = head.toArray(new Object[Math.min(end + end / 2 + 4, Limits.ARRAY_LENGTH)]);
            result = new GrowingList(buffer, new AtomicInteger(end), end);
        }
        for (int i = start; i < end; i++) {
            result.buffer[i] = tail.get(i - start);
        }
        return result;
    }

    /** A new list: {@code head}, then {@code item}. */
    public static List<@Nullable Object> append(List<@Nullable Object> head, @Nullable Object item) {
        if (head instanceof GrowingList list
                && list.size < list.buffer.length
                && list.claimed.compareAndSet(list.size, list.size + 1)) {
            list.buffer[list.size] = item;
            return new GrowingList(list.buffer, list.claimed, list.size + 1);
        }
        return concat(head, Collections.singletonList(item));
    }

    @Override
    public @Nullable Object get(int index) {
        return buffer[Objects.checkIndex(index, size)];
    }

    @Override
    public int size() {
        return size;
    }
}
