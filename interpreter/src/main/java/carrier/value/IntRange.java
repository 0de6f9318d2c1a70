package carrier.value;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The integers from a start on, which take no room. */
public final class IntRange extends AbstractList<@Nullable Object> implements RandomAccess {
    private final long start;
    private final int size;

    public IntRange(long start, int size) {
        this.start = start;
        this.size = size;
    }

    @Override
    public Object get(int index) {
        return start + Objects.checkIndex(index, size);
    }

    @Override
    public int size() {
        return size;
    }
}
