package carrier.cache;

import java.util.HashSet;
import java.util.Set;

/**
 * The entries that changed while Redis was away, and that it must forget before it is used again. When there are too
 * many keys to remember, their whole service is noted instead.
 */
final class MissedChanges {
    static final int MOST_KEYS = 20_000;

    private final Set<Key> keys = new HashSet<>();
    private final Set<String> services = new HashSet<>();

    void add(Key key) {
        if (!services.contains(key.service()) && keys.add(key) && keys.size() > MOST_KEYS) {
            keys.forEach(each -> services.add(each.service()));
            keys.clear();
        }
    }

    void addAll(MissedChanges others) {
        services.addAll(others.services);
        others.keys.forEach(this::add);
    }

    Set<Key> keys() {
        return keys;
    }

    Set<String> services() {
        return services;
    }
}
