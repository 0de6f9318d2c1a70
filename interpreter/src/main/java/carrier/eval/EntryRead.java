package carrier.eval;

import carrier.value.Values;
import org.jspecify.annotations.Nullable;

/** {@code map[key]}. */
public final class EntryRead extends Node {
    private final Node map;
    private final Node key;

    public EntryRead(Node map, Node key) {
        this.map = map;
        this.key = key;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return Values.map(map.evaluate(frame)).get(Values.string(key.evaluate(frame)));
    }
}
