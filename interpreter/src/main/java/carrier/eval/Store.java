package carrier.eval;

/** {@code let}, {@code var} and assignment. */
public final class Store extends Step {
    private final int slot;
    private final Storage storage;
    private final Node value;

    private Store(int slot, Storage storage, Node value) {
        this.slot = slot;
        this.storage = storage;
        this.value = value;
    }

    public static Step of(int slot, Storage storage, Node value) {
        Concatenation more = value instanceof Concatenation text ? text.after(slot) : null;
        return more != null ? new Append(slot, more) : new Store(slot, storage, value);
    }

    @Override
    public Flow execute(Frame frame) {
        storage.evaluateInto(frame, slot, value);
        return Flow.NEXT;
    }
}
