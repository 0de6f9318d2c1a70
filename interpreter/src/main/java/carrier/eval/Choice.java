package carrier.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code match} that gives a value. */
final class Choice extends Node {
    private final Selector selector;
    private final Node[] arms;

    Choice(Selector selector, List<Node> arms) {
        this.selector = selector;
        this.arms = arms.toArray(Node[]::new);
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return arms[selector.select(frame)].evaluate(frame);
    }
}
