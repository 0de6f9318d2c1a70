package carrier.model.store;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the placeholders of a statement that is being rendered. What jOOQ takes for a placeholder's value is its
 * number, so a placeholder may stand anywhere in the statement, and more than once.
 */
final class Binds<I> {
    private final List<Function<I, Bind>> numbered = new ArrayList<>();

    Field<Object> of(Type type, Function<I, @Nullable Object> value) {
        return of(ColumnCodec.of(type), value);
    }

    /** A list of values of a type, as one array. */
    Field<Object> listOf(Type element, Function<I, @Nullable Object> values) {
        return of(ColumnCodec.of(element).list(), values);
    }

    List<Function<I, Bind>> placeholdersOf(org.jooq.Query query) {
        return Sql.BUILDER.extractBindValues(query).stream()
                .map(number -> numbered.get((Integer) number))
                .toList();
    }

    private Field<Object> of(ColumnCodec codec, Function<I, @Nullable Object> value) {
        numbered.add(input -> codec.bind(value.apply(input)));
        return DSL.field("{0}", DSL.val(numbered.size() - 1));
    }
}
