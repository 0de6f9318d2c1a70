package carrier.model.store;

import carrier.model.query.Order;
import carrier.program.Column;
import java.util.List;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.SortField;
import org.jooq.conf.ParamCastMode;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;

/** The parts that all statements are built from. jOOQ is loaded with this class, when the first one is rendered. */
final class Sql {
    static final DSLContext BUILDER =
            DSL.using(SQLDialect.POSTGRES, new Settings().withParamCastMode(ParamCastMode.NEVER));

    private Sql() {}

    static org.jooq.Table<?> table(Table table) {
        return DSL.table(DSL.name("public", table.model().table()));
    }

    static Field<Object> column(Column column) {
        return DSL.field(DSL.name(column.name()));
    }

    /** A column of the statement's own table, for where another table is in scope. */
    static Field<Object> column(Table table, Column column) {
        return DSL.field(DSL.name(table.model().table(), column.name()));
    }

    static List<Field<Object>> columns(List<Column> columns) {
        return columns.stream().map(Sql::column).toList();
    }

    /** The columns that {@link Table#read} reads. */
    static List<Field<Object>> row(Table table) {
        return columns(table.model().columns());
    }

    /** The columns that {@link Table#readReference} reads. */
    static List<Field<Object>> reference(Table table) {
        Column tenant = table.tenant();
        return columns(tenant == null ? List.of(table.key()) : List.of(table.key(), tenant));
    }

    /** A name that no field or model has. */
    static String alias(String word) {
        return "#" + word;
    }

    static Condition among(Field<Object> value, Field<Object> array) {
        return DSL.condition("{0} = any({1})", value, array);
    }

    static Condition isLive(Table table) {
        return table.model().isSoftDeleted() ? column(table.deletedAt()).isNull() : DSL.noCondition();
    }

    /** Only a column that can be null says {@code nulls last}, so that one index serves both directions of the others. */
    static List<SortField<Object>> order(Table table, Order order) {
        Column sorted = table.model().columns().get(order.column());
        SortField<Object> byKey = directed(table.key(), order);
        if (sorted.purpose() == Column.Purpose.KEY) {
            return List.of(byKey);
        }
        SortField<Object> first = directed(sorted, order);
        return List.of(sorted.type().isOptional() ? first.nullsLast() : first, byKey);
    }

    private static SortField<Object> directed(Column column, Order order) {
        return order.descending() ? column(column).desc() : column(column).asc();
    }
}
