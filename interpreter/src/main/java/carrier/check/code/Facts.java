package carrier.check.code;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What holds at one point in the code, on every path to it.
 *
 * @param present the locals and field paths that are not null, as {@link Narrowing} spells them
 * @param lastUses the uses that can be the latest to have run
 */
record Facts(boolean reachable, Set<String> present, Set<Integer> lastUses) {
    static final Facts START = new Facts(true, Set.of(), Set.of());

    Facts knowing(Set<String> paths) {
        return paths.isEmpty() ? this : new Facts(reachable, union(present, paths), lastUses);
    }

    /** Without a path, and those that go on from it. */
    Facts forgetting(String path) {
        Set<String> rest = new HashSet<>(present);
        rest.removeIf(known -> known.equals(path) || known.startsWith(path + "."));
        return new Facts(reachable, rest, lastUses);
    }

    Facts after(int use) {
        return new Facts(reachable, present, Set.of(use));
    }

    /** After a {@code return}, a jump or a {@code fail}. */
    Facts left() {
        return new Facts(false, present, lastUses);
    }

    /** Where paths meet. */
    static Facts merge(List<Facts> paths) {
        return paths.stream()
                .filter(Facts::reachable)
                .reduce((a, b) -> new Facts(true, intersection(a.present, b.present), union(a.lastUses, b.lastUses)))
                .orElseGet(() -> paths.get(0));
    }

    static <T> Set<T> union(Set<T> a, Set<T> b) {
        Set<T> both = new HashSet<>(a);
        both.addAll(b);
        return both;
    }

    static <T> Set<T> intersection(Set<T> a, Set<T> b) {
        Set<T> shared = new HashSet<>(a);
        shared.retainAll(b);
        return shared;
    }
}
