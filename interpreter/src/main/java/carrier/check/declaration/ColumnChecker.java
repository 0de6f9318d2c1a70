package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.ArgumentMatch;
import carrier.check.names.Literals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Column.Purpose;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the fields of one model into columns: what each is for, what it belongs to, and what it was called. */
final class ColumnChecker {
    private static final Set<String> SYSTEM_COLUMNS = Set.of("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid");
    private static final Set<Type> KEY_TYPES = Set.of(Scalar.UUID, Scalar.INT, Scalar.STRING);

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Literals literals;
    private final StorageAnnotations annotations;
    private final RecordType model;
    private final Map<Purpose, Field> kept = new EnumMap<>(Purpose.class);
    private final Set<String> formerNames = new HashSet<>();

    ColumnChecker(Globals globals, RecordType model) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.literals = new Literals(diagnostics);
        this.annotations = new StorageAnnotations(globals);
        this.model = model;
    }

    /** The columns, given the fields that the model's cruds name in {@code soft using}. */
    List<Column> check(List<Name> softFields) {
        key();
        keep(Purpose.CREATED_AT, model.field("created_at"), Scalar.TIME, "when the row was made");
        keep(Purpose.UPDATED_AT, model.field("updated_at"), Scalar.TIME, "when the row last changed");
        keep(Purpose.DELETED_AT, model.field("deleted_at"), Scalar.TIME.optional(), "when the row was deleted");
        softFields.forEach(this::softField);
        for (Field field : model.fields()) {
            if (annotations.read(field, "version", 0) != null) {
                keep(Purpose.VERSION, field, Scalar.INT, "the row's version");
            }
        }
        List<Column> columns = new ArrayList<>();
        model.fields().forEach(field -> columns.add(column(columns.size(), field)));
        return List.copyOf(columns);
    }

    private void key() {
        Field key = annotations.key(model);
        if (key == null) {
            if (!globals.types().records().isDamaged(model)) {
                diagnostics.error(
                        "missing-key",
                        model.span(),
                        "`" + model + "` has no key",
                        "add `id: UUID`, or mark a field `@primary`");
            }
            return;
        }
        for (Field field : model.fields()) {
            if (annotations.read(field, "primary", 0) != null && !field.name().equals(key.name())) {
                wrong(
                        field.span(),
                        "`" + model + "` has the key `" + key.name() + "` already",
                        "a key is one field; for a pair that must be unique, add `unique(a, b)`");
            }
        }
        if (!KEY_TYPES.contains(key.type().bare())) {
            wrongType(
                    key,
                    "a key is a `UUID`, an `Int` or a `String`, not `" + key.type() + "`",
                    "change its type, or mark another field `@primary`");
        } else if (key.isHidden() || key.defaultValue() != null) {
            wrong(
                    key.span(),
                    "a key cannot be hidden or have a default",
                    "a `UUID` or `Int` key is generated, and every key is part of its row's address");
        } else {
            kept.put(Purpose.KEY, key);
        }
    }

    private void softField(Name name) {
        Field field = model.field(name.text());
        if (field != null) {
            keep(Purpose.DELETED_AT, field, Scalar.TIME.optional(), "when the row was deleted");
        } else if (!globals.types().records().isDamaged(model)) {
            String guess = Suggestions.didYouMean(name.text(), model.fieldNames());
            diagnostics.error(
                    "unknown-field",
                    name.span(),
                    "`" + model + "` has no field `" + name.text() + "`",
                    guess != null ? guess : "add `" + name.text() + ": Time?` to the model");
        }
    }

    private void keep(Purpose purpose, @Nullable Field field, Type type, String meaning) {
        if (field == null || field.equals(kept.get(purpose))) {
            return;
        }
        Field other = kept.get(purpose);
        if (!field.type().equals(type)) {
            wrongType(
                    field,
                    "`" + field.name() + "` holds " + meaning + ", so it must be `" + type + "`",
                    "change its type; Carrier sets its value");
        } else if (other != null || kept.containsValue(field)) {
            wrong(
                    field.span(),
                    "`" + field.name() + "` cannot also hold " + meaning,
                    other != null ? "`" + other.name() + "` does already" : "give that a field of its own");
        } else if (purpose == Purpose.VERSION && field.isHidden()) {
            wrong(field.span(), "a version cannot be hidden", "callers must send back the version that they read");
        } else {
            kept.put(purpose, field);
        }
    }

    private Column column(int index, Field field) {
        if (SYSTEM_COLUMNS.contains(field.name()) || field.name().length() > TableNames.LONGEST) {
            diagnostics.error(
                    "bad-name",
                    field.span(),
                    "PostgreSQL allows no column named `" + field.name() + "`",
                    "choose another name, of at most 63 characters");
        }
        if (field.mayBeAbsent()) {
            wrong(model.span(), "a model cannot spread a `Partial`", "a column is never absent; spread the whole type");
        }
        Purpose purpose = kept.entrySet().stream()
                .filter(entry -> entry.getValue().equals(field))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Purpose.DATA);
        return new Column(index, field, purpose, false, parent(field), formerName(field));
    }

    private Column.@Nullable Parent parent(Field field) {
        ArgumentMatch arguments = annotations.read(field, "belongs_to", 1, "model", "on_delete");
        Name name = arguments == null ? null : literals.word(arguments.get("model"));
        if (arguments == null || name == null) {
            return null;
        }
        boolean cascade = "cascade".equals(literals.oneOf(arguments.get("on_delete"), List.of("cascade")));
        Type keyType = name.text().equals(Column.Parent.USER) ? Scalar.UUID : keyTypeOf(name);
        if (keyType == null) {
            return null;
        }
        // A program cannot make the key of `auth.User` distinct, but may do so where it points at one.
        Type pointer = name.text().equals(Column.Parent.USER) ? field.type().bare() : field.type();
        if (!pointer.required().equals(keyType)) {
            wrongType(
                    field,
                    "`" + field.name() + "` is `" + field.type() + "`, but the key of `" + name.text() + "` is `"
                            + keyType + "`",
                    "make it `" + keyType + "` or `" + keyType + "?`");
        } else if (keyType.bare() == Scalar.INT && field.equals(kept.get(Purpose.KEY))) {
            wrong(
                    field.span(),
                    "an `Int` key counts up, so it cannot point at another row",
                    "give the model its own `id`, and mark this field `@unique`");
        }
        return new Column.Parent(name.text(), cascade);
    }

    private @Nullable Type keyTypeOf(Name parent) {
        Declaration declaration = ModelNames.find(parent, globals);
        Field key = declaration == null
                ? null
                : annotations.key((RecordType) globals.types().of(declaration));
        return key != null && KEY_TYPES.contains(key.type().bare()) ? key.type() : null;
    }

    private @Nullable String formerName(Field field) {
        ArgumentMatch arguments = annotations.read(field, "renamed_from", 1, "name");
        Name former = arguments == null ? null : literals.word(arguments.get("name"));
        if (former != null && (model.field(former.text()) != null || !formerNames.add(former.text()))) {
            diagnostics.error(
                    "bad-rename",
                    former.span(),
                    "`" + former.text() + "` is still in use in `" + model + "`",
                    "remove `@renamed_from` once the rename has run everywhere");
        }
        return former == null ? null : former.text();
    }

    private void wrongType(Field field, String message, String help) {
        if (field.type() != Special.UNKNOWN) {
            wrong(field.span(), message, help);
        }
    }

    private void wrong(Span span, String message, String help) {
        diagnostics.error("bad-column", span, message, help);
    }
}
