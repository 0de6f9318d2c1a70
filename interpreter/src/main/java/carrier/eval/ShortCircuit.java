package carrier.eval;

/** {@code &&}, which stops at {@code false}, and {@code ||}, which stops at {@code true}. */
public final class ShortCircuit extends Condition {
    private final boolean stopsAt;
    private final Node left;
    private final Node right;

    public ShortCircuit(boolean stopsAt, Node left, Node right) {
        this.stopsAt = stopsAt;
        this.left = left;
        this.right = right;
    }

    @Override
    public boolean evaluateBool(Frame frame) {
        return left.evaluateBool(frame) == stopsAt ? stopsAt : right.evaluateBool(frame);
    }
}
