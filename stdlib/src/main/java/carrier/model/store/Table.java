package carrier.model.store;

import carrier.database.ColumnCodec;
import carrier.database.Row;
import carrier.json.JsonWriter;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.program.Program;
import carrier.schema.layout.Finders;
import carrier.schema.layout.Paths;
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
    private final JsonWriter json;
    private final Finders finders;
    private final @Nullable Paths paths;
    private final List<Relation> parents = new ArrayList<>();
    private final List<Relation> children = new ArrayList<>();

    /** Made at the first read. Threads that race make equal lists. */
    private volatile @Nullable List<ColumnCodec> codecs;

    private Table(Model model, Program program, Templates templates) {
        this.model = model;
        this.key = model.key();
        this.allModels = program.models();
        this.finders = Finders.of(program, model);
        this.paths = Paths.of(program, model);
        this.templates = templates;
        this.json = JsonWriter.of(model.type());
    }

    static List<Table> of(Program program) {
        Templates templates = new Templates();
        Map<String, Table> byName = new LinkedHashMap<>();
        program.models().forEach(model -> byName.put(model.name(), new Table(model, program, templates)));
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

    @Nullable
    Column tenant() {
        Policy policy = model.policy();
        return policy == null ? null : policy.tenant();
    }

    @Nullable
    Column owner() {
        Policy policy = model.policy();
        return policy == null ? null : policy.owner();
    }

    Finders finders() {
        return finders;
    }

    /** Those of a policy that shares rows. */
    @Nullable
    Paths paths() {
        return paths;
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
    <I> Template<I> template(Record shape, Function<Binds<I>, Fragment> render) {
        return templates.get(model, shape, render);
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

    /** Reads a row that starts with the columns of {@link Sql#reference}. */
    Cascade.Reference readReference(Row row) {
        Column tenant = tenant();
        return new Cascade.Reference(readKey(row), tenant == null ? null : row.get(1, codecs().get(tenant.index())));
    }

    Cascade.Reference referenceTo(RecordValue row) {
        Column tenant = tenant();
        return new Cascade.Reference(keyOf(row), tenant == null ? null : row.get(tenant.index()));
    }

    /** The data among values that are laid out as a row, as a client would be sent it: with nothing hidden in it. */
    String dataAsJson(RecordValue values) {
        @Nullable Object[] data = new Object[values.size()];
        for (Column column : model.columns()) {
            data[column.index()] =
                    column.purpose() == Column.Purpose.DATA ? values.raw(column.index()) : RecordValue.ABSENT;
        }
        return json.text(new RecordValue(data));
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
