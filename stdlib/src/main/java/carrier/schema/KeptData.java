package carrier.schema;

import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.change.Ddl;
import carrier.schema.change.Step;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Names;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.List;
import java.util.function.Consumer;

/**
 * The tables and columns that an adopted database kept when they left the program. The files know nothing of them, so
 * one whose name a file needs is given another.
 */
final class KeptData {
    private final Work work;
    private final Consumer<String> warnings;

    KeptData(Work work, Consumer<String> warnings) {
        this.work = work;
        this.warnings = warnings;
    }

    void makeRoomFor(Layout next, Layout existing) {
        for (Table table : existing.tables()) {
            Table wanted = next.table(table.name());
            if (table.retired()) {
                if (wanted != null) {
                    setAside(table);
                }
                continue;
            }
            Table successor = next.tables().stream()
                    .filter(candidate -> wanted == null && table.name().equals(candidate.formerName()))
                    .findFirst()
                    .orElse(wanted);
            table.columns().stream()
                    .filter(column -> column.retired() && successor != null && successor.column(column.name()) != null)
                    .forEach(column -> setAside(table, column));
        }
    }

    /** Its rules go, because their names are needed too. */
    private void setAside(Table table) {
        String name = Names.generated(table.name(), List.of(), "kept");
        for (Rule rule : table.rules()) {
            if (rule instanceof Rule.PrimaryKey || rule instanceof Rule.Index) {
                new Step.DropRule(table, rule).sql().forEach(sql -> work.execute(Query.script(sql)));
            }
        }
        work.execute(Query.script(Ddl.renameTable(table, name)));
        warn("table " + table.name(), name);
    }

    private void setAside(Table table, TableColumn column) {
        String name = Names.generated(column.name(), List.of(), "kept");
        work.execute(Query.script(Ddl.renameColumn(table, column.name(), name)));
        warn("column " + table.name() + "." + column.name(), name);
    }

    private void warn(String place, String name) {
        warnings.accept("A migration file needs the name of " + place + ", which held data that had left the program."
                + " That data is now in " + name + ".");
    }
}
