package carrier.database;

import java.util.Arrays;

/** What built-ins were linked to, by class. It is immutable, and cheap to extend for one request. */
public final class Services {
    public static final Services EMPTY = new Services(new Entry[0]);

    private record Entry(Class<?> kind, Object instance) {}

    private final Entry[] entries;

    private Services(Entry[] entries) {
        this.entries = entries;
    }

    /** These services and one more, which hides an earlier one of its class. */
    public <T> Services with(Class<T> kind, T instance) {
        Entry[] extended = Arrays.copyOf(entries, entries.length + 1);
        extended[entries.length] = new Entry(kind, instance);
        return new Services(extended);
    }

    boolean has(Class<?> kind) {
        for (Entry entry : entries) {
            if (entry.kind() == kind) {
                return true;
            }
        }
        return false;
    }

    public <T> T get(Class<T> kind) {
        for (int i = entries.length - 1; i >= 0; i--) {
            if (entries[i].kind() == kind) {
                return kind.cast(entries[i].instance());
            }
        }
        throw new IllegalStateException("No " + kind.getName() + " was linked");
    }
}
