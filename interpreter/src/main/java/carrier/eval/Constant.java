package carrier.eval;

import carrier.value.Values;
import org.jspecify.annotations.Nullable;

/** A value that is known when the program is checked. */
public final class Constant extends Node {
    public static final Constant NULL = new Constant(null);

    private final @Nullable Object value;
    private final long integer;

    public Constant(@Nullable Object value) {
        this.value = value;
        this.integer = value instanceof Long whole ? whole : 0;
    }

    public @Nullable Object value() {
        return value;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return value;
    }

    @Override
    public long evaluateInt(Frame frame) {
        return integer;
    }

    @Override
    public double evaluateFloat(Frame frame) {
        return Values.floating(value);
    }
}
