package carrier.value;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, ordered map in which a key is set or removed in amortised constant time. Maps share a log of writes, each seeing
 * those up to its own; the first to write after a map continues the log, and any other copies.
 */
public final class GrowingMap extends AbstractMap<String, @Nullable Object> {
    /** Below this size, a copy costs less than a log. */
    private static final int SMALL = 16;

    /** The value of a write that takes its key out. */
    private static final Object REMOVED = new Object();

    /** A key's value from a version on, and the write that it replaced. */
    private record Write(
            int version, @Nullable Object value, @Nullable Write earlier) {}

    /** A default is shared between requests, so a log is used under its lock. */
    private static final class Log {
        final Map<String, Write> latest = new LinkedHashMap<>();

        /** A log ends after as many writes as it began with keys, which bounds the replaced values that it keeps. */
        final int lastVersion;

        int version;

        Log(Map<String, @Nullable Object> start) {
            start.forEach((key, value) -> latest.put(key, new Write(0, value, null)));
            lastVersion = start.size();
        }
    }

    private final Log log;
    private final int version;
    private final int size;

    private GrowingMap(Log log, int size) {
        this.log = log;
        this.version = log.version;
        this.size = size;
    }

    /** A new map with the value under the key. A key that is there keeps its place. */
    public static Map<String, @Nullable Object> with(
            Map<String, @Nullable Object> map, String key, @Nullable Object value) {
        GrowingMap continued = map instanceof GrowingMap growing ? growing.continued(key, value) : null;
        if (continued != null) {
            return continued;
        }
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(map);
        if (value == REMOVED) {
            copy.remove(key);
        } else {
            copy.put(key, value);
        }
        return copy.size() < SMALL ? copy : new GrowingMap(new Log(copy), copy.size());
    }

    /** A map without the key. */
    public static Map<String, @Nullable Object> without(Map<String, @Nullable Object> map, String key) {
        return map.containsKey(key) ? with(map, key, REMOVED) : map;
    }

    private @Nullable GrowingMap continued(String key, @Nullable Object value) {
        synchronized (log) {
            Write earlier = log.latest.get(key);
            // A key that comes back goes to the end, and a log has only one place for it.
            if (version != log.version || version == log.lastVersion || (earlier != null && earlier.value == REMOVED)) {
                return null;
            }
            log.latest.put(key, new Write(++log.version, value, earlier));
            return new GrowingMap(log, size + (earlier == null ? 1 : value == REMOVED ? -1 : 0));
        }
    }

    private @Nullable Write find(@Nullable Object key) {
        synchronized (log) {
            return visible(log.latest.get(key));
        }
    }

    private @Nullable Write visible(@Nullable Write latest) {
        Write write = latest;
        while (write != null && write.version > version) {
            write = write.earlier;
        }
        return write == null || write.value == REMOVED ? null : write;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        Write write = find(key);
        return write == null ? null : write.value;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return find(key) != null;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        synchronized (log) {
            log.latest.forEach((key, latest) -> {
                Write write = visible(latest);
                if (write != null) {
                    entries.put(key, write.value);
                }
            });
        }
        return entries.entrySet();
    }
}
