package carrier.eval;

/** The value of a parameter or a local of type {@code Float}. */
final class FloatRead extends Node {
    private final int slot;

    FloatRead(int slot) {
        this.slot = slot;
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateFloat(frame);
    }

    @Override
    public double evaluateFloat(Frame frame) {
        return frame.floating(slot);
    }
}
