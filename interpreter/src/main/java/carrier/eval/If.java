package carrier.eval;

import org.jspecify.annotations.Nullable;

/** An {@code if} with one condition, or a {@code guard}, as a statement. */
final class If extends Step {
    private final Node condition;
    private final Step then;
    private final Step otherwise;

    If(Node condition, Step then, Step otherwise) {
        this.condition = condition;
        this.then = then;
        this.otherwise = otherwise;
    }

    @Override
    public Flow execute(Frame frame) {
        Step arm = Operand.bool(condition, frame) ? then : otherwise;
        return arm == Sequence.NOTHING ? Flow.NEXT : arm.execute(frame);
    }

    @Override
    @Nullable
    Node returned(@Nullable Node rest) {
        Node first = then == Sequence.NOTHING ? rest : then.returned(null);
        Node second = otherwise == Sequence.NOTHING ? rest : otherwise.returned(null);
        return first == null || second == null ? null : new Conditional(condition, first, second);
    }
}
