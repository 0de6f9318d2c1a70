package carrier.value;

import carrier.types.DefaultValue;
import carrier.types.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A record: the values of its type's fields, in their order. */
public final class RecordValue {
    /** What a field that may be absent holds when it is. Programs never see it. */
    public static final Object ABSENT = Marker.ABSENT;

    public static final RecordValue EMPTY = new RecordValue();

    private enum Marker {
        ABSENT
    }

    private final @Nullable Object[] values;

    /** Takes the array over: the caller must not change it afterwards. */
    public RecordValue(@Nullable Object... values) {
        this.values = values;
    }

    /** What a field that is not required holds when it was not given. */
    public static @Nullable Object omitted(Field field) {
        DefaultValue defaultValue = field.defaultValue();
        if (defaultValue != null) {
            return defaultValue.get();
        }
        return field.mayBeAbsent() ? ABSENT : null;
    }

    public int size() {
        return values.length;
    }

    /** The field's value, or {@link #ABSENT}. */
    public @Nullable Object raw(int index) {
        return values[index];
    }

    /** The field's value; {@code null} if it is absent. */
    public @Nullable Object get(int index) {
        Object value = values[index];
        return value == ABSENT ? null : value;
    }

    /** A copy with another value in one field. */
    public RecordValue with(int index, @Nullable Object value) {
        @Nullable Object[] copy = values.clone();
        copy[index] = value;
        return new RecordValue(copy);
    }

    /** A copy with only its first fields, or with more that are {@code null}. */
    public RecordValue resized(int size) {
        return new RecordValue(Arrays.copyOf(values, size));
    }

    public boolean has(int index) {
        return values[index] != ABSENT;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RecordValue && Comparison.UNWATCHED.equal(this, other);
    }

    @Override
    public int hashCode() {
        return Comparison.UNWATCHED.hash(this);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
