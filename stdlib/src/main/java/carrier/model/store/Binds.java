package carrier.model.store;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Work;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the placeholders of a statement that is being rendered. Each has a number, so it may stand anywhere in
 * the statement, and more than once.
 */
final class Binds<I> {
    private final List<BiFunction<Work, I, Bind>> numbered = new ArrayList<>();
    private final List<Fragment> checks = new ArrayList<>();

    Fragment of(Type type, Function<I, @Nullable Object> value) {
        return of(ColumnCodec.of(type), (work, input) -> value.apply(input));
    }

    /** A list of values of a type, as one array. */
    Fragment listOf(Type element, Function<I, @Nullable Object> values) {
        return of(ColumnCodec.of(element).list(), (work, input) -> values.apply(input));
    }

    /** A value that depends on what the caller may do with a table. */
    Fragment ofAccess(Table table, Type type, Function<CallerAccess, @Nullable Object> value) {
        return of(ColumnCodec.of(type), (work, input) -> value.apply(new CallerAccess(table, work)));
    }

    /**
     * A condition on rows that the caller may not see or lock. A privileged statement works it out just before, in the
     * same round trip, and leaves the answer in a local setting. So it cannot refer to the row that is being written.
     */
    Fragment pastPolicies(Fragment condition) {
        Fragment setting = Fragment.literal("carrier.check_" + checks.size());
        checks.add(Fragment.of("set_config({0}, cast(({1}) as text), true)", setting, condition));
        return Fragment.of("cast(current_setting({0}) as boolean)", setting);
    }

    List<Fragment> checks() {
        return checks;
    }

    List<BiFunction<Work, I, Bind>> placeholdersOf(Fragment query) {
        return query.placeholders().stream().map(numbered::get).toList();
    }

    private Fragment of(ColumnCodec codec, BiFunction<Work, I, @Nullable Object> value) {
        numbered.add((work, input) -> codec.bind(value.apply(work, input)));
        return new Fragment("?", List.of(numbered.size() - 1));
    }
}
