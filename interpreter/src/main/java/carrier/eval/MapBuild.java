package carrier.eval;

import carrier.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A record literal where a map or {@code Json} is expected. */
public final class MapBuild extends Node {
    /** {@code key: value}; with no key, the value is a map that is spread. */
    public record Entry(@Nullable String key, Node value) {}

    private final List<Entry> entries;

    public MapBuild(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    @Override
    public Object evaluate(Frame frame) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Object value = entry.value.evaluate(frame);
            if (entry.key == null) {
                frame.run.spend(Run.HEAVY);
                map.putAll(Values.map(value));
            } else {
                map.put(entry.key, value);
            }
        }
        return map;
    }
}
