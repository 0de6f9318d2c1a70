package carrier.eval;

import org.jspecify.annotations.Nullable;

/** {@code x => body}. It never outlives the call that takes it, so its parameters are slots of the enclosing frame. */
public final class Lambda extends Node {
    private final int firstSlot;
    private final Node body;

    public Lambda(int firstSlot, Node body) {
        this.firstSlot = firstSlot;
        this.body = body;
    }

    @Override
    public Object evaluate(Frame frame) {
        return new Callback() {
            @Override
            public @Nullable Object apply(@Nullable Object argument) {
                frame.slots[firstSlot] = argument;
                frame.run.spend(Run.LIGHT);
                return body.evaluate(frame);
            }

            @Override
            public @Nullable Object apply(@Nullable Object first, @Nullable Object second) {
                frame.slots[firstSlot + 1] = second;
                return apply(first);
            }
        };
    }
}
