package carrier.model.store;

import carrier.database.ColumnCodec;
import carrier.database.Row;
import carrier.program.Column;
import carrier.program.Model;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model's table: its relations, its statements, and how its rows are read. */
final class Table {
    private final Model model;
    private final Column key;
    private final List<Model> allModels;
    private final Templates templates;
    private final List<Relation> parents = new ArrayList<>();
    private final List<Relation> children = new ArrayList<>();

    /** Made at the first read. Threads that race make equal lists. */
    private volatile @Nullable List<ColumnCodec> codecs;

    private Table(Model model, List<Model> allModels, Templates templates) {
        this.model = model;
        this.key = model.key();
        this.allModels = allModels;
        this.templates = templates;
    }

    static List<Table> of(List<Model> models) {
        Templates templates = new Templates();
        Map<String, Table> byName = new LinkedHashMap<>();
        models.forEach(model -> byName.put(model.name(), new Table(model, models, templates)));
        byName.values().forEach(table -> table.relate(byName));
        return List.copyOf(byName.values());
    }

    private void relate(Map<String, Table> byName) {
        for (Column column : model.columns()) {
            Column.Parent declared = column.parent();
            if (declared != null && !declared.isUser()) {
                Table parent = Objects.requireNonNull(byName.get(declared.model()));
                Relation relation = new Relation(this, column, parent, declared.cascade());
                parents.add(relation);
                parent.children.add(relation);
            }
        }
    }

    Model model() {
        return model;
    }

    Column key() {
        return key;
    }

    /** The models of the whole program. */
    List<Model> allModels() {
        return allModels;
    }

    /** Its relations to other models. One to {@code auth.User} is left to its foreign key. */
    List<Relation> parents() {
        return parents;
    }

    List<Relation> children() {
        return children;
    }

    /** The soft-delete column of a model that has one. */
    Column deletedAt() {
        return Objects.requireNonNull(model.column(Column.Purpose.DELETED_AT));
    }

    /** The statement of a shape, which is a record that must hold all that the rendering depends on. */
    <I> Template<I> template(Record shape, Function<Binds<I>, org.jooq.Query> render) {
        return templates.get(model.index(), shape, render);
    }

    /** Reads a row whose first columns are the model's. */
    RecordValue read(Row row) {
        List<ColumnCodec> all = codecs();
        @Nullable Object[] values = new Object[all.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = row.get(i, all.get(i));
        }
        return new RecordValue(values);
    }

    /** Reads a row that is only a key. */
    Object readKey(Row row) {
        return Objects.requireNonNull(row.get(0, codecs().get(key.index())));
    }

    Object keyOf(RecordValue row) {
        return Objects.requireNonNull(row.get(key.index()));
    }

    Failure notFound() {
        return ProblemCode.NOT_FOUND.failure("There is no such " + model.name());
    }

    private List<ColumnCodec> codecs() {
        List<ColumnCodec> made = codecs;
        if (made == null) {
            made = model.columns().stream()
                    .map(column -> ColumnCodec.of(column.type()))
                    .toList();
            codecs = made;
        }
        return made;
    }
}
