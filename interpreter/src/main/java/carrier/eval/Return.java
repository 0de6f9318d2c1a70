package carrier.eval;

import org.jspecify.annotations.Nullable;

/** {@code return value}. */
public final class Return extends Step {
    private final Node value;

    public Return(Node value) {
        this.value = value;
    }

    @Override
    public Flow execute(Frame frame) {
        frame.result = value.evaluate(frame);
        return Flow.RETURN;
    }

    @Override
    Node returned(@Nullable Node rest) {
        return value;
    }
}
