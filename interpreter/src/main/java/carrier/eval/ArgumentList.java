package carrier.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of a call. They are evaluated in the order written, each into its parameter's place. */
public final class ArgumentList {
    /** One argument or default, and the number of its parameter. */
    public record Item(int parameter, Node value) {}

    private final int[] parameters;
    private final Node[] values;

    public ArgumentList(List<Item> items) {
        this.parameters = items.stream().mapToInt(Item::parameter).toArray();
        this.values = items.stream().map(Item::value).toArray(Node[]::new);
    }

    int size() {
        return values.length;
    }

    void evaluateInto(@Nullable Object[] places, Frame frame) {
        for (int i = 0; i < values.length; i++) {
            places[parameters[i]] = values[i].evaluate(frame);
        }
    }
}
