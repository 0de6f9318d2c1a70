package carrier.schema.change;

import carrier.schema.layout.Layout;
import carrier.schema.layout.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The steps of a migration file. Unlike an automatic change it drops what has left the program, and does that last, so
 * that SQL which is added to the file can still read the old data.
 */
public final class Plan {
    private Plan() {}

    public static List<Step> between(Layout from, Layout to) {
        List<Table> target = new ArrayList<>(to.tables());
        List<Step> drops = new ArrayList<>();
        for (Table old : new Renames(from, to).result().tables()) {
            Table wanted = to.table(old.name());
            if (wanted == null) {
                target.add(old.retire());
                drops.add(new Step.DropTable(old));
            } else {
                old.columns().stream()
                        .filter(column -> wanted.column(column.name()) == null)
                        .forEach(column -> drops.add(new Step.DropColumn(wanted, column)));
            }
        }
        Stream<Step> changes = Differ.between(from, new Layout(target)).stream().map(Plan::dropping);
        return Stream.concat(changes, drops.stream()).toList();
    }

    public static boolean losesData(Step step) {
        return step instanceof Step.DropTable || step instanceof Step.DropColumn;
    }

    /** What stands in the way of a rename has left the program, and so is dropped like the rest. */
    private static Step dropping(Step step) {
        if (step instanceof Step.VacateTable vacate) {
            return new Step.DropTable(vacate.table());
        }
        return step instanceof Step.VacateColumn vacate ? new Step.DropColumn(vacate.table(), vacate.column()) : step;
    }
}
