package carrier.eval;

import carrier.value.Failure;
import carrier.value.Problems;

/** {@code try { } catch error { }}. */
public final class Attempt extends Step {
    private final Step body;
    private final int slot;
    private final Step handler;

    public Attempt(Step body, int slot, Step handler) {
        this.body = body;
        this.slot = slot;
        this.handler = handler;
    }

    @Override
    public Flow execute(Frame frame) {
        try {
            return frame.run.host.attempt(() -> body.execute(frame));
        } catch (Failure failure) {
            if (!failure.isCatchable()) {
                throw failure;
            }
            frame.setObject(slot, Problems.of(failure));
        }
        return handler.execute(frame);
    }
}
