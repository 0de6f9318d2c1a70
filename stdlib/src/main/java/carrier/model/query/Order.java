package carrier.model.query;

import carrier.program.Column;
import carrier.program.Listing;
import carrier.program.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A total order of rows: by the column with this index, nulls last, and then by key in the same direction. */
public record Order(int column, boolean descending) {
    /** The order of a list, from what was asked for and the listing's defaults. */
    public static Order ofList(Model model, Listing listing, @Nullable Column sort, @Nullable Boolean descending) {
        Column column = sort != null ? sort : listing.sort();
        Boolean direction = descending != null ? descending : listing.descending();
        return new Order(
                (column != null ? column : model.key()).index(), direction != null ? direction : column == null);
    }

    /** The columns that rows can be sorted by. An order would give a hidden one away. */
    public static List<Column> sortable(Model model) {
        return model.columns().stream()
                .filter(column ->
                        !column.field().isHidden() && column.type().required().isPlain())
                .toList();
    }
}
