package carrier.model.store;

import carrier.program.Column;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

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
    static List<Fragment> of(
            Table table, List<Integer> changed, Function<Column, Fragment> value, Function<Column, Fragment> now) {
        List<Fragment> set = new ArrayList<>();
        for (Column column : table.model().columns()) {
            Fragment stored = Sql.column(table, column);
            if (changed.contains(column.index())) {
                set.add(Sql.column(column).eq(value.apply(column)));
            } else if (column.purpose() == Column.Purpose.VERSION) {
                set.add(Fragment.of("{0} = {1} + 1", Sql.column(column), stored));
            } else if (column.purpose() == Column.Purpose.UPDATED_AT) {
                set.add(Fragment.of(
                        "{0} = greatest({1}, {2} + interval '1 microsecond')",
                        Sql.column(column), now.apply(column), stored));
            }
        }
        return set;
    }
}
