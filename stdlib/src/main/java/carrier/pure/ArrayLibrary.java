package carrier.pure;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.INT;
import static carrier.types.TypeVariable.T;
import static carrier.types.TypeVariable.U;

import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Library;
import carrier.types.FunctionType;
import carrier.types.MapType;
import carrier.types.TypeVariable;
import carrier.types.TypeVariable.Bound;
import carrier.value.GrowingList;
import carrier.value.IntRange;
import carrier.value.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code array} namespace. */
final class ArrayLibrary implements Library {
    private static final TypeVariable SUMMABLE = new TypeVariable("T", Bound.SUMMABLE);
    private static final TypeVariable SORT_KEY = new TypeVariable("K", Bound.SORTABLE);
    private static final TypeVariable GROUP_KEY = new TypeVariable("K", Bound.PLAIN);

    @Override
    public String namespace() {
        return "array";
    }

    @Override
    public String doc() {
        return "Indexes count from 0, and items are compared as `==` compares them. No function changes its array.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                onItems("length", "The number of items.").gives(INT).runs(arguments ->
                        (long) arguments.list(0).size()),
                onItems("push", "The items, then `item`. As a statement it appends to the local that it names.")
                        .takes("item", T)
                        .gives(T.array())
                        .runs(arguments -> GrowingList.append(arguments.list(0), arguments.get(1))),
                onItems("contains", "Whether an item equals `item`.")
                        .takes("item", T)
                        .gives(BOOL)
                        .runs(Traversals::contains),
                onItems("map", "What `transform` gives for each item.")
                        .takes("transform", FunctionType.of(T, U))
                        .gives(U.array())
                        .runs(Traversals::map),
                testing("filter", "The items that pass the test.")
                        .gives(T.array())
                        .runs(Traversals::filter),
                testing("find", "The first item that passes the test, or `null`.")
                        .gives(T.optional())
                        .runs(Traversals::find),
                testing("any", "Whether an item passes the test; `false` for no items.")
                        .gives(BOOL)
                        .runs(Traversals::any),
                testing("all", "Whether every item passes the test; `true` for no items.")
                        .gives(BOOL)
                        .runs(Traversals::all),
                Builtin.pure("sum", "The total of the items; zero for no items.")
                        .takes("items", SUMMABLE.array())
                        .gives(SUMMABLE)
                        .binds(site -> Sums.of(site.result())),
                onItems(
                                "sort_by",
                                "The items by ascending key, with `null` keys last; equal keys keep their order. Text"
                                        + " sorts by code point, and variants as they are declared.")
                        .takes("key", FunctionType.of(T, SORT_KEY))
                        .gives(T.array())
                        .runs(Traversals::sortBy),
                onItems("reverse", "The items, last first.").gives(T.array()).runs(ArrayLibrary::reverse),
                onItems("unique", "The items, with only the first of those that are equal.")
                        .gives(T.array())
                        .binds(site -> Traversals.unique(site.result())),
                Slice.parameters(onItems("slice", Slice.doc("items")))
                        .gives(T.array())
                        .runs(ArrayLibrary::slice),
                onItems("first", "The first item, or `null`.")
                        .gives(T.optional())
                        .runs(arguments -> arguments.list(0).isEmpty()
                                ? null
                                : arguments.list(0).get(0)),
                Builtin.pure(
                                "range",
                                "The integers from `start` up to `end`, which is left out; none unless `start < end`.")
                        .takes("start", INT)
                        .takes("end", INT)
                        .gives(INT.array())
                        .runs(arguments -> range(arguments.integer(0), arguments.integer(1))),
                onItems("flat_map", "The arrays that `transform` gives for the items, joined into one.")
                        .takes("transform", FunctionType.of(T, U.array()))
                        .gives(U.array())
                        .runs(Traversals::flatMap),
                onItems("fold", "Starts a total at `initial`, and replaces it with `(total, item) => …` for each item.")
                        .takes("initial", U)
                        .takes("combine", new FunctionType(List.of(U, T), U))
                        .gives(U)
                        .runs(Traversals::fold),
                onItems("group_by", "The items under the text of their keys. Keys and items keep their order.")
                        .takes("key", FunctionType.of(T, GROUP_KEY))
                        .gives(new MapType(T.array()))
                        .runs(Traversals::groupBy));
    }

    private static Builtin.Builder onItems(String name, String doc) {
        return Builtin.pure(name, doc).takes("items", T.array());
    }

    private static Builtin.Builder testing(String name, String doc) {
        return onItems(name, doc).takes("test", FunctionType.of(T, BOOL));
    }

    private static List<@Nullable Object> reverse(Arguments arguments) {
        List<@Nullable Object> items = new ArrayList<>(arguments.list(0));
        Collections.reverse(items);
        return items;
    }

    private static List<@Nullable Object> slice(Arguments arguments) {
        List<@Nullable Object> items = arguments.list(0);
        Slice slice = Slice.of(arguments, items.size());
        return new ArrayList<>(items.subList(slice.start(), slice.end()));
    }

    private static List<@Nullable Object> range(long start, long end) {
        if (start < end) {
            // The difference wraps around if the ends are more than half of Int's range apart.
            Limits.checkArrayLength(end - start < 0 ? Long.MAX_VALUE : end - start);
        }
        return new IntRange(start, start < end ? (int) (end - start) : 0);
    }
}
