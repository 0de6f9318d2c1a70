package carrier.eval;

/** {@code ==} on two values of one type. */
public final class Equality extends Condition {
    private final Node left;
    private final Node right;

    public Equality(Node left, Node right) {
        this.left = left;
        this.right = right;
    }

    @Override
    public boolean evaluateBool(Frame frame) {
        frame.run.spend(Run.HEAVY);
        return frame.run.comparison.equal(left.evaluate(frame), right.evaluate(frame));
    }
}
