package carrier.eval;

import carrier.value.Values;

/** The value of a {@code var} of type {@code String}. */
final class TextRead extends Node {
    final int slot;

    TextRead(int slot) {
        this.slot = slot;
    }

    @Override
    public Object evaluate(Frame frame) {
        Object held = frame.object(slot);
        return held instanceof Append.Buffer buffer ? buffer.text() : Values.string(held);
    }
}
