package carrier.eval;

import java.util.List;

/** An {@code if}, a {@code guard} or a {@code match} as a statement. */
public final class Branching extends Step {
    private final Selector selector;
    private final Step[] arms;

    public Branching(Selector selector, List<Step> arms) {
        this.selector = selector;
        this.arms = arms.toArray(Step[]::new);
    }

    @Override
    public Flow execute(Frame frame) {
        return arms[selector.select(frame)].execute(frame);
    }
}
