package carrier.eval;

import org.jspecify.annotations.Nullable;

/** {@code value ?? fallback}. */
public final class OrElse extends Node {
    private final Node value;
    private final Node fallback;

    public OrElse(Node value, Node fallback) {
        this.value = value;
        this.fallback = fallback;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        Object present = value.evaluate(frame);
        return present != null ? present : fallback.evaluate(frame);
    }
}
