package carrier.model.store;

import carrier.program.Column;
import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;

/**
 * The values that a row had before an update, which {@code returning} cannot give by itself. They are read under the
 * row's lock, so they are those that the update replaces, also when it had to wait for another.
 *
 * @param changed the indexes of the columns that the update sets
 */
record Before(Table table, List<Integer> changed) {
    org.jooq.Table<?> of(Condition matches) {
        return DSL.select(Sql.column(table.key()).as(former(table.key())))
                .select(columns().stream()
                        .map(column -> Sql.column(column).as(former(column)))
                        .toList())
                .from(Sql.table(table))
                .where(matches)
                .forNoKeyUpdate()
                .asTable(Sql.alias("before"));
    }

    Condition isThisRow() {
        return Sql.column(table.key()).eq(former(table.key()));
    }

    /** For each column, its name if it kept its value, and else null. */
    List<Field<Object>> unchanged() {
        return columns().stream()
                .map(column -> DSL.field(
                        "case when {0} is not distinct from {1} then {2} end",
                        Sql.column(column), former(column), DSL.inline(column.name())))
                .toList();
    }

    private List<Column> columns() {
        return changed.stream().map(table.model().columns()::get).toList();
    }

    private static Field<Object> former(Column column) {
        return DSL.field(DSL.name(Sql.alias("was" + column.index())));
    }
}
