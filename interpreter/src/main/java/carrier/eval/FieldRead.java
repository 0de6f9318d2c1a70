package carrier.eval;

import carrier.value.RecordValue;
import org.jspecify.annotations.Nullable;

/** {@code record.field} and {@code record?.field}. Only the second can meet a {@code null}. */
public final class FieldRead extends Node {
    private final Node record;
    private final int index;

    public FieldRead(Node record, int index) {
        this.record = record;
        this.index = index;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        RecordValue value = (RecordValue) record.evaluate(frame);
        return value == null ? null : value.get(index);
    }
}
