package carrier.eval;

/** {@code let}, {@code var} and assignment. */
public final class Store extends Step {
    private final int slot;
    private final Node value;

    public Store(int slot, Node value) {
        this.slot = slot;
        this.value = value;
    }

    @Override
    public Flow execute(Frame frame) {
        frame.slots[slot] = value.evaluate(frame);
        return Flow.NEXT;
    }
}
