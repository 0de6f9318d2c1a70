package carrier.model.store;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Work;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the placeholders of a statement that is being rendered. What jOOQ takes for a placeholder's value is its
 * number, so a placeholder may stand anywhere in the statement, and more than once.
 */
final class Binds<I> {
    private final List<BiFunction<Work, I, Bind>> numbered = new ArrayList<>();
    private final List<Field<Object>> checks = new ArrayList<>();

    Field<Object> of(Type type, Function<I, @Nullable Object> value) {
        return of(ColumnCodec.of(type), (work, input) -> value.apply(input));
    }

    /** A list of values of a type, as one array. */
    Field<Object> listOf(Type element, Function<I, @Nullable Object> values) {
        return of(ColumnCodec.of(element).list(), (work, input) -> values.apply(input));
    }

    /** A value that depends on what the caller may do with a table. */
    Field<Object> ofAccess(Table table, Type type, Function<Access, @Nullable Object> value) {
        return of(ColumnCodec.of(type), (work, input) -> value.apply(new Access(table, work)));
    }

    /**
     * A condition on rows that the caller may not see or lock. A privileged statement works it out just before, in the
     * same round trip, and leaves the answer in a local setting. So it cannot refer to the row that is being written.
     */
    Condition pastPolicies(Condition condition) {
        Field<String> setting = DSL.inline("carrier.check_" + checks.size());
        checks.add(DSL.field("set_config({0}, cast(({1}) as text), true)", setting, condition));
        return DSL.condition("cast(current_setting({0}) as boolean)", setting);
    }

    List<Field<Object>> checks() {
        return checks;
    }

    List<BiFunction<Work, I, Bind>> placeholdersOf(org.jooq.Query query) {
        return Sql.BUILDER.extractBindValues(query).stream()
                .map(number -> numbered.get((Integer) number))
                .toList();
    }

    private Field<Object> of(ColumnCodec codec, BiFunction<Work, I, @Nullable Object> value) {
        numbered.add((work, input) -> codec.bind(value.apply(work, input)));
        return DSL.field("{0}", DSL.val(numbered.size() - 1));
    }
}
