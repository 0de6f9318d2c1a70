package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code array[index]}. */
public final class ItemRead extends Node {
    private final Node array;
    private final Node index;
    private final Span span;

    public ItemRead(Node array, Node index, Span span) {
        this.array = array;
        this.index = index;
        this.span = span;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        List<@Nullable Object> items = Values.list(Operand.object(array, frame));
        long at = Operand.integer(index, frame);
        if (at < 0 || at >= items.size()) {
            throw Failure.internal("Index " + at + " is outside an array of length " + items.size())
                    .at(span);
        }
        return Values.item(items, (int) at);
    }
}
