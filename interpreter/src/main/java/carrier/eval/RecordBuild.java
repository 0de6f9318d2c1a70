package carrier.eval;

import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record literal. Its parts run in order, and a later one replaces what an earlier one wrote. */
public final class RecordBuild extends Node {
    /** Writes some of the fields. */
    public sealed interface Part {
        void write(Frame frame, @Nullable Object[] fields);
    }

    /** {@code key: value}, or what an omitted field takes. */
    public record One(int index, Node value) implements Part {
        @Override
        public void write(Frame frame, @Nullable Object[] fields) {
            fields[index] = value.evaluate(frame);
        }
    }

    /** {@code ...source}, which leaves out the fields that are absent in it. */
    public record Spread(Node source, List<Copy> copies) implements Part {
        @Override
        public void write(Frame frame, @Nullable Object[] fields) {
            RecordValue record = Values.record(source.evaluate(frame));
            frame.run.spend(Run.HEAVY);
            for (Copy copy : copies) {
                if (record.has(copy.from)) {
                    fields[copy.to] = copy.conversion.apply(record.get(copy.from));
                }
            }
        }
    }

    /** One field of a spread. */
    public record Copy(int from, int to, Conversion conversion) {}

    private final int size;
    private final Part[] parts;

    public RecordBuild(int size, List<Part> parts) {
        this.size = size;
        this.parts = parts.toArray(Part[]::new);
    }

    @Override
    public Object evaluate(Frame frame) {
        @Nullable Object[] fields = new Object[size];
        for (Part part : parts) {
            part.write(frame, fields);
        }
        return new RecordValue(fields);
    }
}
