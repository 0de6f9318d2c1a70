package carrier.sql;

import carrier.database.Row;
import carrier.database.Work;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A call's statement that PostgreSQL has accepted. It runs with the authority of the work that it is given.
 *
 * @param optional whether no row is {@code null}, and not a 404
 */
record Statement(Template template, Function<Row, @Nullable Object> reader, boolean optional, boolean changesRows) {
    long count(Work work, List<@Nullable Object> values) {
        return work.execute(template.query(values));
    }

    List<@Nullable Object> list(Work work, List<@Nullable Object> values) {
        return undoable(work, () -> work.rows(template.query(values), reader));
    }

    @Nullable
    Object one(Work work, List<@Nullable Object> values) {
        List<@Nullable Object> rows = undoable(work, () -> atMostOne(work.rows(template.query(values), reader)));
        if (rows.isEmpty() && !optional) {
            throw ProblemCode.NOT_FOUND.failure("Nothing was found");
        }
        return rows.isEmpty() ? null : rows.get(0);
    }

    private static List<@Nullable Object> atMostOne(List<@Nullable Object> rows) {
        if (rows.size() > 1) {
            throw Failure.internal(
                    "The SQL gave " + rows.size() + " rows where one was expected. Add `limit 1`, or ask for a list");
        }
        return rows;
    }

    /** A change whose rows turn out not to fit must not have been committed. */
    private List<@Nullable Object> undoable(Work work, Supplier<List<@Nullable Object>> rows) {
        return changesRows ? work.atomically(rows) : rows.get();
    }
}
