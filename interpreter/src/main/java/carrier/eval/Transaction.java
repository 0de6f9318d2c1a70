package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import java.util.function.Supplier;

/** {@code transaction { }}. It commits however its block is left, unless by a failure. */
public final class Transaction extends Step {
    private final Supplier<Isolation> isolation;
    private final Step body;
    private final Span span;

    /** The level is that of every block that this one can reach, so it is known only once all code is checked. */
    public Transaction(Supplier<Isolation> isolation, Step body, Span span) {
        this.isolation = isolation;
        this.body = body;
        this.span = span;
    }

    @Override
    public Flow execute(Frame frame) {
        try {
            return frame.run.host.transaction(isolation.get(), () -> body.execute(frame));
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
