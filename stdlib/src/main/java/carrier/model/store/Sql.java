package carrier.model.store;

import carrier.model.query.Order;
import carrier.program.Column;
import java.util.List;

/** The parts that all statements are built from. */
final class Sql {
    private Sql() {}

    static Fragment table(Table table) {
        return Fragment.name("public", table.model().table());
    }

    static Fragment column(Column column) {
        return Fragment.name(column.name());
    }

    /** A column of the statement's own table, for where another table is in scope. */
    static Fragment column(Table table, Column column) {
        return Fragment.name(table.model().table(), column.name());
    }

    static List<Fragment> columns(List<Column> columns) {
        return columns.stream().map(Sql::column).toList();
    }

    /** The columns that {@link Table#read} reads. */
    static List<Fragment> row(Table table) {
        return columns(table.model().columns());
    }

    /** The columns that {@link Table#readReference} reads. */
    static List<Fragment> reference(Table table) {
        Column tenant = table.tenant();
        return columns(tenant == null ? List.of(table.key()) : List.of(table.key(), tenant));
    }

    /** A name that no field or model has. */
    static Fragment alias(String word) {
        return Fragment.name("#" + word);
    }

    static Fragment select(List<Fragment> values, Table table, Fragment condition) {
        return Fragment.of("select {0} from {1} where {2}", Fragment.list(values), table(table), condition);
    }

    static Fragment update(Table table, List<Fragment> assignments) {
        return Fragment.of("update {0} set {1}", table(table), Fragment.list(assignments));
    }

    static Fragment among(Fragment value, Fragment array) {
        return Fragment.of("{0} = any({1})", value, array);
    }

    static Fragment isLive(Table table) {
        return table.model().isSoftDeleted() ? column(table.deletedAt()).isNull() : Fragment.TRUE;
    }

    /** Only a column that can be null says {@code nulls last}, so that one index serves both directions of the others. */
    static Fragment order(Table table, Order order) {
        Column sorted = table.model().columns().get(order.column());
        Fragment byKey = directed(table.key(), order);
        if (sorted.purpose() == Column.Purpose.KEY) {
            return byKey;
        }
        return Fragment.of(
                sorted.type().isOptional() ? "{0} nulls last, {1}" : "{0}, {1}", directed(sorted, order), byKey);
    }

    private static Fragment directed(Column column, Order order) {
        return column(column).then(order.descending() ? "desc" : "asc");
    }
}
