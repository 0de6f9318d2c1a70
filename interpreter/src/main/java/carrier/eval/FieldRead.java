package carrier.eval;

import carrier.value.RecordValue;
import carrier.value.Values;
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
        RecordValue value = (RecordValue) Operand.object(record, frame);
        return value == null ? null : value.get(index);
    }

    @Override
    public long evaluateInt(Frame frame) {
        return Values.integer(present(frame));
    }

    @Override
    public double evaluateFloat(Frame frame) {
        return Values.floating(present(frame));
    }

    private @Nullable Object present(Frame frame) {
        return Values.record(Operand.object(record, frame)).raw(index);
    }
}
