package carrier.eval;

import carrier.diagnostic.Span;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.Values;

/** {@code emit Event { … }}. */
public final class Emit extends Step {
    private final RecordType event;
    private final Node value;
    private final Span span;

    public Emit(RecordType event, Node value, Span span) {
        this.event = event;
        this.value = value;
        this.span = span;
    }

    @Override
    public Flow execute(Frame frame) {
        Host host = frame.run.host;
        try {
            host.service(EventSink.class).emit(event, Values.record(value.evaluate(frame)), host);
            return Flow.NEXT;
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
