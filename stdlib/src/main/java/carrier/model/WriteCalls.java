package carrier.model;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.model.store.Store;
import carrier.program.Column;
import carrier.program.Model;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.Validator;
import carrier.value.Values;
import java.util.List;

/** The model calls that change rows. Each enforces the fields' constraints before it touches the database. */
final class WriteCalls {
    private final Model model;
    private final RowForm creation;
    private final RowForm changes;

    WriteCalls(Model model) {
        this.model = model;
        creation = CodeForms.creation(model);
        changes = CodeForms.changes(model);
    }

    List<Builtin> builtins() {
        return List.of(create(), bulkInsert(), upsert(), patch(), updateAll(), delete(), deleteAll(), restore());
    }

    private Builtin create() {
        return write("create", "Stores a new row, and gives it.")
                .takes("values", creation.type())
                .gives(model.type())
                .runs(arguments -> store(arguments).inserts().create(work(arguments), row(creation, arguments, 0)));
    }

    private Builtin bulkInsert() {
        Type rows = creation.type().array();
        return write("bulk_insert", "Stores all of the rows or none, and gives them in the same order.")
                .takes("rows", rows)
                .gives(model.type().array())
                .runs(arguments -> {
                    Validator.of(rows).enforce(arguments.list(0));
                    List<RecordValue> given = arguments.list(0).stream()
                            .map(row -> creation.asRow(Values.record(row)))
                            .toList();
                    return store(arguments).inserts().createAll(work(arguments), given);
                });
    }

    private Builtin upsert() {
        RowForm form = CodeForms.upsert(model);
        UpsertKeys keys = new UpsertKeys(model);
        return write("upsert", "Stores a new row, or changes the given fields of the one with the same unique key.")
                .takes("values", form.type())
                .takes("on", Scalar.STRING.array())
                .gives(model.type())
                .binds(site -> {
                    keys.check(site, 1);
                    return arguments -> store(arguments)
                            .inserts()
                            .upsert(work(arguments), row(form, arguments, 0), keys.read(arguments.list(1)));
                });
    }

    private Builtin patch() {
        Builtin.Builder patch = write("patch", "Changes the given fields of a row, and gives it; `null` clears one.")
                .mayFail(ProblemCode.NOT_FOUND)
                .takes(Signatures.id(model))
                .takes("changes", changes.type());
        boolean versioned = model.column(Column.Purpose.VERSION) != null;
        if (versioned) {
            patch.takes("expected_version", Scalar.INT.optional(), null);
        }
        return patch.gives(model.type())
                .runs(arguments -> store(arguments)
                        .updates()
                        .patch(
                                work(arguments),
                                arguments.get(0, Object.class),
                                row(changes, arguments, 1),
                                versioned ? arguments.optional(2, Long.class) : null));
    }

    private Builtin updateAll() {
        return write("update_all", "Changes the given fields of every live row that matches, and counts them.")
                .takes(Signatures.where(model))
                .takes("changes", changes.type())
                .gives(Scalar.INT)
                .binds(site -> {
                    WhereReader where = new WhereReader(model, site.type(0));
                    return arguments -> store(arguments)
                            .updates()
                            .updateAll(work(arguments), where.read(arguments.record(0)), row(changes, arguments, 1));
                });
    }

    private Builtin delete() {
        return write("delete", "Deletes the row with this key, or gives a 404.")
                .mayFail(ProblemCode.NOT_FOUND)
                .takes(Signatures.id(model))
                .runs(arguments -> {
                    store(arguments).deletions().delete(work(arguments), arguments.get(0, Object.class));
                    return null;
                });
    }

    private Builtin deleteAll() {
        return write("delete_all", "Deletes every live row that matches, and counts them.")
                .takes(Signatures.where(model))
                .gives(Scalar.INT)
                .binds(site -> {
                    WhereReader where = new WhereReader(model, site.type(0));
                    return arguments ->
                            store(arguments).deletions().deleteAll(work(arguments), where.read(arguments.record(0)));
                });
    }

    private Builtin restore() {
        return write("restore", "Brings back a soft-deleted row, with the rows that were soft-deleted along with it.")
                .mayFail(ProblemCode.NOT_FOUND)
                .takes(Signatures.id(model))
                .gives(model.type())
                .binds(site -> {
                    if (!model.isSoftDeleted()) {
                        site.error(
                                0,
                                "invalid-argument",
                                "`" + model.name() + "` is not soft-deleted, so it has no rows to restore",
                                "add the field `deleted_at: Time?` to it");
                    }
                    return arguments ->
                            store(arguments).restorations().restore(work(arguments), arguments.get(0, Object.class));
                });
    }

    private Builtin.Builder write(String name, String doc) {
        Builtin.Builder write =
                Builtin.of(Effect.WRITE, name, doc).mayFail(ProblemCode.CONFLICT, ProblemCode.VALIDATION_FAILED);
        return model.policy() == null ? write : write.mayFail(ProblemCode.FORBIDDEN);
    }

    private static RecordValue row(RowForm form, Arguments arguments, int place) {
        Validator.of(form.type()).enforce(arguments.record(place));
        return form.asRow(arguments.record(place));
    }

    private Store store(Arguments arguments) {
        return Models.store(arguments.host(), model);
    }

    private static Work work(Arguments arguments) {
        return Work.of(arguments.host());
    }
}
