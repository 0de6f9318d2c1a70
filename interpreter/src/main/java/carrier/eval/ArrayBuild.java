package carrier.eval;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code [a, b]}. */
public final class ArrayBuild extends Node {
    private final Node[] items;

    private ArrayBuild(List<Node> items) {
        this.items = items.toArray(Node[]::new);
    }

    /** The node for these items: a constant, if they all are. */
    public static Node of(List<Node> items) {
        if (items.stream().allMatch(Constant.class::isInstance)) {
            return new Constant(
                    items.stream().map(item -> ((Constant) item).value()).toList());
        }
        return new ArrayBuild(items);
    }

    @Override
    public Object evaluate(Frame frame) {
        @Nullable Object[] values = new Object[items.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = items[i].evaluate(frame);
        }
        return Arrays.asList(values);
    }
}
