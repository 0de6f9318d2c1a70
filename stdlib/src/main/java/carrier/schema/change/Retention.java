package carrier.schema.change;

import carrier.schema.layout.Layout;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Keeps the data of the fields and models that have left the program. */
public final class Retention {
    private Retention() {}

    /** The wanted layout, with what only the existing one has as retired. Each is warned of once, when it retires. */
    public static Layout keep(Layout existing, Layout wanted, Consumer<String> warnings) {
        Layout renamed = new Renames(existing, wanted).result();
        List<Table> tables = new ArrayList<>();
        for (Table table : wanted.tables()) {
            Table old = renamed.table(table.name());
            tables.add(old == null ? table : keepColumns(old, table, warnings));
        }
        for (Table old : renamed.tables()) {
            if (wanted.table(old.name()) == null) {
                tables.add(old.retire());
                if (!old.retired()) {
                    warnings.accept(warning(
                            "Table " + old.name() + " of " + old.describe(),
                            '"' + old.name() + '"',
                            "drop table " + old.sql()));
                }
            }
        }
        return new Layout(tables);
    }

    private static Table keepColumns(Table old, Table wanted, Consumer<String> warnings) {
        List<TableColumn> columns = new ArrayList<>(wanted.columns());
        for (TableColumn column : old.columns()) {
            if (wanted.column(column.name()) == null) {
                columns.add(column.retire());
                if (!column.retired()) {
                    warnings.accept(warning(
                            wanted.describe(column),
                            column.name(),
                            "alter table " + wanted.sql() + " drop column " + column.sql()));
                }
            }
        }
        return wanted.with(columns, wanted.rules());
    }

    private static String warning(String subject, String formerName, String drop) {
        return subject
                + " is no longer in the program. Its data is kept, and comes back with it. If it has a new name, mark"
                + " that with `@renamed_from(" + formerName + ")`; to delete the data, run `" + drop + "`.";
    }
}
