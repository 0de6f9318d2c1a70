package carrier.eval;

import org.jspecify.annotations.Nullable;

/** A value that is known when the program is checked. */
public final class Constant extends Node {
    public static final Constant NULL = new Constant(null);

    private final @Nullable Object value;

    public Constant(@Nullable Object value) {
        this.value = value;
    }

    public @Nullable Object value() {
        return value;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return value;
    }
}
