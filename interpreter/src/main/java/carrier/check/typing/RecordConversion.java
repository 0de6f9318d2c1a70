package carrier.check.typing;

import carrier.eval.Conversion;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a record down to another type. A field that the value lacks takes its default, or is null or absent. */
final class RecordConversion implements Conversion {
    private final Field[] fields;
    private final int[] sources;
    private final Conversion[] conversions;

    RecordConversion(RecordType target) {
        fields = target.fields().toArray(Field[]::new);
        sources = new int[fields.length];
        conversions = new Conversion[fields.length];
        Arrays.fill(sources, -1);
    }

    void copy(int from, int to, Conversion conversion) {
        sources[to] = from;
        conversions[to] = conversion;
    }

    boolean changesNothingIn(RecordType source) {
        return source.fields().size() == fields.length
                && IntStream.range(0, fields.length)
                        .allMatch(i -> sources[i] == i
                                && conversions[i] == NONE
                                && (fields[i].mayBeAbsent()
                                        || !source.fields().get(i).mayBeAbsent()));
    }

    @Override
    public Object apply(@Nullable Object value) {
        RecordValue record = Values.record(value);
        @Nullable Object[] values = new Object[fields.length];
        for (int i = 0; i < values.length; i++) {
            int from = sources[i];
            values[i] = from >= 0 && record.has(from)
                    ? conversions[i].apply(record.get(from))
                    : RecordValue.omitted(fields[i]);
        }
        return new RecordValue(values);
    }
}
