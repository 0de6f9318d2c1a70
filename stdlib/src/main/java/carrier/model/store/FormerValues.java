package carrier.model.store;

import carrier.program.Column;
import java.util.List;
import java.util.stream.Stream;

/**
 * The values that a row had before an update, which {@code returning} cannot give by itself. They are read under the
 * row's lock, so they are those that the update replaces, also when it had to wait for another.
 *
 * @param changed the indexes of the columns that the update sets
 */
record FormerValues(Table table, List<Integer> changed) {
    Fragment of(Fragment matches) {
        List<Fragment> values = Stream.concat(Stream.of(table.key()), columns().stream())
                .map(column -> Fragment.of("{0} as {1}", Sql.column(column), former(column)))
                .toList();
        return Fragment.of("({0} for no key update) as {1}", Sql.select(values, table, matches), Sql.alias("before"));
    }

    Fragment isThisRow() {
        return Sql.column(table.key()).eq(former(table.key()));
    }

    /** For each column, its name if it kept its value, and else null. */
    List<Fragment> unchanged() {
        return columns().stream()
                .map(column -> Fragment.of(
                        "case when {0} is not distinct from {1} then {2} end",
                        Sql.column(column), former(column), Fragment.literal(column.name())))
                .toList();
    }

    private List<Column> columns() {
        return changed.stream().map(table.model().columns()::get).toList();
    }

    private static Fragment former(Column column) {
        return Sql.alias("was" + column.index());
    }
}
