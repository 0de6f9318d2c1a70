package carrier.eval;

import carrier.value.Values;
import org.jspecify.annotations.Nullable;

/** {@code text = text + more}, in time that grows only with {@code more}. */
final class Append extends Step {
    /** What the slot holds from then on. It never leaves the slot, and is spelled out when it is read. */
    static final class Buffer {
        private final StringBuilder characters;
        private @Nullable String text;

        private Buffer(String start) {
            this.characters = new StringBuilder(start);
        }

        String text() {
            if (text == null) {
                text = characters.toString();
            }
            return text;
        }
    }

    private final int slot;
    private final Concatenation more;

    Append(int slot, Concatenation more) {
        this.slot = slot;
        this.more = more;
    }

    @Override
    public Flow execute(Frame frame) {
        Object held = frame.object(slot);
        Buffer buffer = held instanceof Buffer begun ? begun : new Buffer(Values.string(held));
        for (String text : more.texts(frame, buffer.characters.length())) {
            buffer.characters.append(text);
        }
        buffer.text = null;
        frame.setObject(slot, buffer);
        return Flow.NEXT;
    }
}
