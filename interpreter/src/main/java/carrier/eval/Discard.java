package carrier.eval;

/** A call made for its effect. */
public final class Discard extends Step {
    private final Node call;

    public Discard(Node call) {
        this.call = call;
    }

    @Override
    public Flow execute(Frame frame) {
        call.evaluate(frame);
        return Flow.NEXT;
    }
}
