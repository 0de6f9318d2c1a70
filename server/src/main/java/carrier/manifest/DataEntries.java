package carrier.manifest;

import carrier.program.Column;
import carrier.program.Crud;
import carrier.program.Listing;
import carrier.program.Method;
import carrier.program.Model;
import java.util.List;
import java.util.Locale;

/** Describes models and their cruds. */
final class DataEntries {
    private DataEntries() {}

    static Entry model(Model model) {
        return Entry.declared(model.name(), model.type().intent(), model.span())
                .with("table", model.table())
                .with("key", model.key().name())
                .with("soft_deleted", model.isSoftDeleted())
                .withEach("fields", model.columns(), DataEntries::column)
                .withEach("uniques", model.uniques(), unique -> names(unique.columns()))
                .withEach("indexes", model.indexes(), DataEntries::names);
    }

    static Entry crud(Crud crud) {
        return Entry.declared(crud.model().name(), crud.intent(), crud.span())
                .with("path", crud.path().toString())
                .with("as", crud.view() == null ? null : crud.item().toString())
                .withEach("operations", crud.entries(), entry -> operation(crud, entry))
                .withEach("filters", crud.listing().filters(), Listing.Filter::parameter)
                .with("searchable", names(crud.listing().searchable()));
    }

    static Entry column(Column column) {
        Column.Parent parent = column.parent();
        return TypeEntries.field(column.field())
                .with("exposure", column.field().exposure().name().toLowerCase(Locale.ROOT))
                .with("belongs_to", parent == null ? null : parent.model());
    }

    private static Entry operation(Crud crud, Crud.Entry entry) {
        return Entry.declared(entry.operation().word(), entry.intent(), entry.span())
                .withEach("methods", entry.operation().methods(), Method::name)
                .with("path", crud.pathOf(entry.operation()).toString())
                .guardedBy(entry.protection(), entry.gate())
                .with("idempotent", entry.idempotent());
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }
}
