package carrier.schema;

import carrier.database.ColumnCodec;
import carrier.program.Column;
import carrier.program.Crud;
import carrier.program.Listing;
import carrier.program.Model;
import carrier.schema.Rule.Form;
import carrier.schema.Rule.Index;
import carrier.schema.Rule.Method;
import carrier.schema.Rule.Part;
import carrier.types.Constraint;
import carrier.types.Scalar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses a model's indexes: those that it declares, and those that its foreign keys and its lists need. A B-tree entry
 * holds about 2,700 bytes, so text goes into one only if the program keeps it short or has asked for an index on it.
 */
final class Indexes {
    /** At four bytes each, this leaves room in an entry for the key. */
    private static final int MOST_CHARACTERS = 500;

    private final Model model;
    private final Map<String, Index> chosen = new LinkedHashMap<>();

    private Indexes(Model model) {
        this.model = model;
    }

    static List<Index> of(Model model, List<Crud> cruds) {
        Indexes indexes = new Indexes(model);
        model.uniques().forEach(indexes::unique);
        model.indexes().forEach(indexes::declared);
        cruds.forEach(crud -> indexes.sort(crud.listing()));
        model.columns().stream().filter(column -> column.parent() != null).forEach(indexes::lookup);
        for (Crud crud : cruds) {
            crud.listing().filters().forEach(indexes::filter);
            crud.listing().searchable().forEach(indexes::substring);
        }
        return List.copyOf(indexes.chosen.values());
    }

    private void unique(Model.Unique unique) {
        List<Part> parts = unique.columns().stream()
                .map(column ->
                        new Part(column.name(), unique.ignoreCase() && isText(column) ? Form.LOWER_CASE : Form.PLAIN))
                .toList();
        Column deletedAt = model.column(Column.Purpose.DELETED_AT);
        add(new Index(Names.unique(model, unique), Method.UNIQUE, parts, deletedAt == null ? null : deletedAt.name()));
    }

    private void declared(List<Column> columns) {
        Method method = columns.size() == 1 && isArray(columns.get(0)) ? Method.ELEMENTS : Method.BTREE;
        add(new Index(Names.index(model, columns), method, plain(columns), null));
    }

    /** A list is ordered by its column and then its key. Nulls come last, so only a required column is read backwards. */
    private void sort(Listing listing) {
        Column column = listing.sort();
        if (column == null || column.purpose() == Column.Purpose.KEY || !fitsBtree(column)) {
            return;
        }
        boolean descending =
                Boolean.TRUE.equals(listing.descending()) && column.type().isOptional();
        List<Part> parts = descending
                ? List.of(
                        new Part(column.name(), Form.DESCENDING_NULLS_LAST),
                        new Part(model.key().name(), Form.DESCENDING))
                : plain(List.of(column, model.key()));
        add(new Index(name(column, descending ? "desc" : "asc"), Method.BTREE, parts, null));
    }

    private void filter(Listing.Filter filter) {
        Column column = filter.column();
        if (isArray(column)) {
            declared(List.of(column));
        } else if (filter.mode() == Listing.Mode.CONTAINS) {
            substring(column);
        } else if (fitsBtree(column)) {
            lookup(column);
        } else if (filter.mode() == Listing.Mode.EXACT) {
            add(new Index(name(column, "hash"), Method.HASH, plain(List.of(column)), null));
        }
    }

    /** Finds rows by a value or a range of the column. */
    private void lookup(Column column) {
        if (column.purpose() != Column.Purpose.KEY
                && chosen.values().stream().noneMatch(index -> leads(column, index))) {
            declared(List.of(column));
        }
    }

    private void substring(Column column) {
        if (isText(column)) {
            add(new Index(name(column, "trgm"), Method.TRIGRAM, plain(List.of(column)), null));
        }
    }

    private static boolean leads(Column column, Index index) {
        Part first = index.parts().get(0);
        return (index.method() == Method.BTREE || index.method() == Method.UNIQUE)
                && index.deletedAt() == null
                && first.column().equals(column.name())
                && first.form() != Form.LOWER_CASE;
    }

    private boolean fitsBtree(Column column) {
        return !isText(column)
                || column.purpose() == Column.Purpose.KEY
                || column.parent() != null
                || column.field().constraints().stream().anyMatch(Indexes::keepsShort)
                || model.indexes().stream().anyMatch(index -> index.contains(column))
                || model.uniques().stream().anyMatch(unique -> unique.columns().contains(column));
    }

    private static boolean keepsShort(Constraint constraint) {
        return constraint instanceof Constraint.Email
                || (constraint instanceof Constraint.Length length
                        && length.max() != null
                        && length.max() <= MOST_CHARACTERS);
    }

    private void add(Index index) {
        chosen.putIfAbsent(index.name(), index);
    }

    private String name(Column column, String kind) {
        return Names.generated(model.table(), List.of(column.name()), kind);
    }

    private static List<Part> plain(List<Column> columns) {
        return columns.stream()
                .map(column -> new Part(column.name(), Form.PLAIN))
                .toList();
    }

    private static boolean isText(Column column) {
        return column.type().required() == Scalar.STRING;
    }

    private static boolean isArray(Column column) {
        return ColumnCodec.of(column.type()).isArray();
    }
}
