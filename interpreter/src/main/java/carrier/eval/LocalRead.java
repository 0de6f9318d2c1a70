package carrier.eval;

import org.jspecify.annotations.Nullable;

/** The value of a parameter or a local that is held as an object. */
final class LocalRead extends Node {
    private final int slot;

    LocalRead(int slot) {
        this.slot = slot;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return frame.object(slot);
    }
}
