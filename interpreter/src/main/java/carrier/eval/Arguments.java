package carrier.eval;

import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of a call to a built-in: one for each parameter, in order, converted to the parameter's type. */
public final class Arguments {
    private final @Nullable Object[] values;
    private final Host host;

    public Arguments(Host host, @Nullable Object... values) {
        this.values = values;
        this.host = host;
    }

    public Host host() {
        return host;
    }

    public int size() {
        return values.length;
    }

    public @Nullable Object get(int index) {
        return values[index];
    }

    /** The arguments from an index on, for a parameter that takes the rest. */
    public List<@Nullable Object> from(int index) {
        return Arrays.<@Nullable Object>asList(values).subList(index, values.length);
    }

    public <T> T get(int index, Class<T> kind) {
        return Values.as(kind, values[index]);
    }

    public <T> @Nullable T optional(int index, Class<T> kind) {
        return kind.cast(values[index]);
    }

    public String string(int index) {
        return Values.string(values[index]);
    }

    public long integer(int index) {
        return Values.integer(values[index]);
    }

    public boolean bool(int index) {
        return Values.bool(values[index]);
    }

    public List<@Nullable Object> list(int index) {
        return Values.list(values[index]);
    }

    public Map<String, @Nullable Object> map(int index) {
        return Values.map(values[index]);
    }

    public RecordValue record(int index) {
        return Values.record(values[index]);
    }

    public Callback callback(int index) {
        return get(index, Callback.class);
    }
}
