package carrier.model.store;

import carrier.program.Column;
import carrier.value.RecordValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.impl.DSL;

/** What a change to a row sets: the changed columns, and those by which the runtime marks a change. */
final class Assignments {
    private Assignments() {}

    /** The indexes of the columns that values give and that a change may set. */
    static List<Integer> given(Table table, RecordValue values) {
        return table.model().columns().stream()
                .filter(column -> column.isChangeable() && values.has(column.index()))
                .map(Column::index)
                .toList();
    }

    /** The version goes up by one, and {@code updated_at} rises even if the clock stands still or goes back. */
    static Map<Field<Object>, Field<Object>> of(
            Table table,
            List<Integer> changed,
            Function<Column, Field<Object>> value,
            Function<Column, Field<Object>> now) {
        Map<Field<Object>, Field<Object>> set = new LinkedHashMap<>();
        for (Column column : table.model().columns()) {
            Field<Object> stored = Sql.column(table, column);
            if (changed.contains(column.index())) {
                set.put(Sql.column(column), value.apply(column));
            } else if (column.purpose() == Column.Purpose.VERSION) {
                set.put(Sql.column(column), DSL.field("{0} + 1", stored));
            } else if (column.purpose() == Column.Purpose.UPDATED_AT) {
                set.put(
                        Sql.column(column),
                        DSL.field("greatest({0}, {1} + interval '1 microsecond')", now.apply(column), stored));
            }
        }
        return set;
    }
}
