package carrier.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of a call. They are evaluated in the order written, each into its parameter's place. */
public final class ArgumentList {
    /** One argument or default, and the number of its parameter. */
    public record Item(int parameter, Node value) {}

    /** An argument of a routine, and the one after it. For so few, a chain is quicker to walk than an array. */
    record Passed(
            int slot, Storage storage, Node value, @Nullable Passed next) {}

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
            places[parameters[i]] = Operand.object(values[i], frame);
        }
    }

    /** The first of them as a routine takes them, given how it holds its parameters; none if there are none. */
    @Nullable
    Passed passedAs(List<Storage> storage) {
        Passed first = null;
        for (int i = values.length - 1; i >= 0; i--) {
            first = new Passed(parameters[i], storage.get(parameters[i]), values[i], first);
        }
        return first;
    }
}
