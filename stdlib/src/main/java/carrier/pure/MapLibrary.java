package carrier.pure;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.STRING;
import static carrier.types.TypeVariable.T;

import carrier.library.Builtin;
import carrier.library.Library;
import carrier.types.MapType;
import carrier.value.GrowingMap;
import carrier.value.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code map} namespace. */
final class MapLibrary implements Library {
    private static final MapType MAP = new MapType(T);

    @Override
    public String namespace() {
        return "map";
    }

    @Override
    public String doc() {
        return "A map keeps its keys in the order that they were added, until it is stored. `map[key]` reads a value.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                onMap("keys", "The keys, in order.")
                        .gives(STRING.array())
                        .runs(arguments -> array(arguments.map(0).keySet())),
                onMap("values", "The values, in the order of their keys.")
                        .gives(T.array())
                        .runs(arguments -> array(arguments.map(0).values())),
                onMap("has", "Whether the map has the key, even if its value is `null`.")
                        .takes("key", STRING)
                        .gives(BOOL)
                        .runs(arguments -> arguments.map(0).containsKey(arguments.string(1))),
                onMap("set", "A copy with `value` under the key. A key that is there keeps its place.")
                        .takes("key", STRING)
                        .takes("value", T)
                        .gives(MAP)
                        .runs(arguments -> GrowingMap.with(arguments.map(0), arguments.string(1), arguments.get(2))),
                onMap("remove", "A copy without the key.")
                        .takes("key", STRING)
                        .gives(MAP)
                        .runs(arguments -> GrowingMap.without(arguments.map(0), arguments.string(1))));
    }

    private static Builtin.Builder onMap(String name, String doc) {
        return Builtin.pure(name, doc).takes("map", MAP);
    }

    private static List<@Nullable Object> array(Collection<? extends @Nullable Object> items) {
        Limits.checkArrayLength(items.size());
        return new ArrayList<>(items);
    }
}
