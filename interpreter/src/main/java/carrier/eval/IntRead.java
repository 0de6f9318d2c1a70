package carrier.eval;

/** The value of a parameter or a local of type {@code Int}. */
final class IntRead extends Node {
    final int slot;

    IntRead(int slot) {
        this.slot = slot;
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateInt(frame);
    }

    @Override
    public long evaluateInt(Frame frame) {
        return frame.integer(slot);
    }
}
