package carrier.model.store;

import carrier.program.Model;
import java.util.List;

/** Everything that can be done to the rows of one model. */
public record Store(
        Reads reads, Pages pages, Inserts inserts, Updates updates, Deletions deletions, Restorations restorations) {

    /** The stores of a program's models, in their order. */
    public static List<Store> of(List<Model> models) {
        return Table.of(models).stream().map(Store::of).toList();
    }

    private static Store of(Table table) {
        return new Store(
                new Reads(table),
                new Pages(table),
                new Inserts(table),
                new Updates(table),
                new Deletions(table),
                new Restorations(table));
    }
}
