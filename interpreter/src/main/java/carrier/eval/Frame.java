package carrier.eval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The parameters and locals of the calls that are under way, as one stack, so that a call allocates nothing. A slot is
 * counted from the base of the running call, and {@link Storage} says which of the two arrays holds it.
 */
public final class Frame {
    private static final int FIRST_SIZE = 16;

    final Run run;

    /** Where the slots of the running call begin. */
    int base;

    int depth;

    /** What a {@link Return} leaves for its {@link Block}. */
    @Nullable
    Object result;

    private @Nullable Object[] objects = new Object[FIRST_SIZE];
    private long[] numbers = new long[FIRST_SIZE];
    private int top;

    Frame(Run run) {
        this.run = run;
    }

    /** Sets slots aside for a call, and gives the place of the first. */
    int reserve(int slots) {
        int start = top;
        top = start + slots;
        if (top > numbers.length) {
            objects = Arrays.copyOf(objects, 2 * top);
            numbers = Arrays.copyOf(numbers, 2 * top);
        }
        return start;
    }

    /** Gives back the slots from a place on, and lets go of the objects in them if there may be any. */
    void release(int start, boolean holdsObjects) {
        if (holdsObjects) {
            Arrays.fill(objects, start, top, null);
        }
        top = start;
    }

    @Nullable
    Object object(int slot) {
        return objects[base + slot];
    }

    long integer(int slot) {
        return numbers[base + slot];
    }

    double floating(int slot) {
        return Double.longBitsToDouble(numbers[base + slot]);
    }

    void setObject(int slot, @Nullable Object value) {
        objects[base + slot] = value;
    }

    void setInteger(int slot, long value) {
        numbers[base + slot] = value;
    }

    void setFloating(int slot, double value) {
        numbers[base + slot] = Double.doubleToRawLongBits(value);
    }
}
