package carrier.eval;

/** {@code !operand}. */
public final class Not extends Condition {
    private final Node operand;

    public Not(Node operand) {
        this.operand = operand;
    }

    @Override
    public boolean evaluateBool(Frame frame) {
        return !operand.evaluateBool(frame);
    }
}
