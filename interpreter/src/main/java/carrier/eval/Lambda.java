package carrier.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code x => body}. It never outlives the call that takes it, so its parameters are slots of the enclosing call. */
public final class Lambda extends Node {
    private final int firstSlot;
    private final Storage first;
    private final Storage second;
    private final Node body;

    public Lambda(int firstSlot, List<Storage> parameters, Node body) {
        this.firstSlot = firstSlot;
        this.first = parameters.get(0);
        this.second = parameters.get(parameters.size() - 1);
        this.body = body;
    }

    @Override
    public Object evaluate(Frame frame) {
        return new Callback() {
            @Override
            public @Nullable Object apply(@Nullable Object argument) {
                first.set(frame, firstSlot, argument);
                frame.run.spend(Run.LIGHT);
                return body.evaluate(frame);
            }

            @Override
            public @Nullable Object apply(@Nullable Object one, @Nullable Object other) {
                second.set(frame, firstSlot + 1, other);
                return apply(one);
            }
        };
    }
}
