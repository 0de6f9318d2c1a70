package carrier.cache;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries that are held for one unit of work. The oldest are let go before a long job could fill the heap with them. */
final class HeldEntries {
    private static final long MOST_BYTES = 2L * CacheStore.LARGEST_ENTRY;

    private final Map<Key, Stamps.Entry> entries = new LinkedHashMap<>();
    private long bytes;

    Stamps.@Nullable Entry get(Key key) {
        return entries.get(key);
    }

    void hold(Key key, Stamps.Entry entry) {
        forget(key);
        entries.put(key, entry);
        bytes += Memory.weight(entry.json());
        Iterator<Stamps.Entry> oldest = entries.values().iterator();
        while (bytes > MOST_BYTES) {
            bytes -= Memory.weight(oldest.next().json());
            oldest.remove();
        }
    }

    void forget(Key key) {
        Stamps.Entry entry = entries.remove(key);
        if (entry != null) {
            bytes -= Memory.weight(entry.json());
        }
    }
}
