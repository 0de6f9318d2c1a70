package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code for item in items { }}. */
public final class Loop extends Step {
    private final int slot;
    private final Storage storage;
    private final Node items;
    private final Step body;
    private final Span span;

    public Loop(int slot, Storage storage, Node items, Step body, Span span) {
        this.slot = slot;
        this.storage = storage;
        this.items = items;
        this.body = body;
        this.span = span;
    }

    @Override
    public Flow execute(Frame frame) {
        List<@Nullable Object> list = Values.list(items.evaluate(frame));
        try {
            for (int i = 0, size = list.size(); i < size; i++) {
                storage.set(frame, slot, Values.item(list, i));
                frame.run.spend(Run.LIGHT);
                Flow flow = body.execute(frame);
                if (flow == Flow.RETURN) {
                    return flow;
                }
                if (flow == Flow.BREAK) {
                    break;
                }
            }
            return Flow.NEXT;
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
