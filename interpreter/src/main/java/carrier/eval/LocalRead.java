package carrier.eval;

import org.jspecify.annotations.Nullable;

/** The value of a parameter or a local. */
public final class LocalRead extends Node {
    private final int slot;

    public LocalRead(int slot) {
        this.slot = slot;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return frame.slots[slot];
    }
}
