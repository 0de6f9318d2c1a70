package carrier.eval;

/** {@code break} and {@code continue}. */
public final class Jump extends Step {
    private final Flow flow;

    public Jump(Flow flow) {
        this.flow = flow;
    }

    @Override
    public Flow execute(Frame frame) {
        return flow;
    }
}
