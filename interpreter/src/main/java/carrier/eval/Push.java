package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.GrowingList;
import carrier.value.Values;

/** {@code array.push(local, item)} as a statement. */
public final class Push extends Step {
    private final int slot;
    private final Node item;
    private final Span span;

    public Push(int slot, Node item, Span span) {
        this.slot = slot;
        this.item = item;
        this.span = span;
    }

    @Override
    public Flow execute(Frame frame) {
        Object last = item.evaluate(frame);
        try {
            frame.run.spend(Run.HEAVY);
            frame.setObject(slot, GrowingList.append(Values.list(frame.object(slot)), last));
            return Flow.NEXT;
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
