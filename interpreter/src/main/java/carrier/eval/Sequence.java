package carrier.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements of a block. */
public final class Sequence extends Step {
    public static final Step NOTHING = new Sequence(List.of());

    private final Step[] steps;

    private Sequence(List<Step> steps) {
        this.steps = steps.toArray(Step[]::new);
    }

    public static Step of(List<Step> steps) {
        return steps.isEmpty() ? NOTHING : steps.size() == 1 ? steps.get(0) : new Sequence(steps);
    }

    @Override
    public Flow execute(Frame frame) {
        for (Step step : steps) {
            Flow flow = step.execute(frame);
            if (flow != Flow.NEXT) {
                return flow;
            }
        }
        return Flow.NEXT;
    }

    @Override
    @Nullable
    Node returned(@Nullable Node rest) {
        Node value = rest;
        for (int end = steps.length; end > 0; end--) {
            Node earlier = steps[end - 1].returned(value);
            if (earlier == null) {
                return value == null ? null : new Block(of(List.of(steps).subList(0, end)), value);
            }
            value = earlier;
        }
        return value;
    }
}
