package carrier.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code if} with several conditions, or a {@code match}, as a statement. */
final class Branching extends Step {
    private final Selector selector;
    private final Step[] arms;

    Branching(Selector selector, List<Step> arms) {
        this.selector = selector;
        this.arms = arms.toArray(Step[]::new);
    }

    @Override
    public Flow execute(Frame frame) {
        return arms[selector.select(frame)].execute(frame);
    }

    @Override
    @Nullable
    Node returned(@Nullable Node rest) {
        List<Node> values = new ArrayList<>();
        for (Step arm : arms) {
            Node value = arm.returned(null);
            if (value == null) {
                return null;
            }
            values.add(value);
        }
        return selector.expression(values);
    }
}
