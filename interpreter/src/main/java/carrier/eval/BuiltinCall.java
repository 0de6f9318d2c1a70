package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import org.jspecify.annotations.Nullable;

/** A call of a built-in. */
public final class BuiltinCall extends Node {
    private final Body body;
    private final ArgumentList arguments;
    private final Span span;

    public BuiltinCall(Body body, ArgumentList arguments, Span span) {
        this.body = body;
        this.arguments = arguments;
        this.span = span;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        @Nullable Object[] values = new Object[arguments.size()];
        arguments.evaluateInto(values, frame);
        try {
            frame.run.spend(Run.HEAVY);
            return body.call(new Arguments(frame.run.host, values));
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
