package carrier.crud;

import carrier.model.RowForm;
import carrier.program.Column;
import carrier.program.Model;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The request bodies of a model. Each has all of its fields, so that a client may send back what it read; those that
 * the client may not set are read-only, and arrive absent.
 */
record Bodies(RowForm create, RowForm update, RowForm replace) {
    static Bodies of(Model model) {
        return new Bodies(
                form(model, "Create", "A new row.", Bodies::created),
                form(
                        model,
                        "Update",
                        "Changes to a row. An absent field is kept, and `null` clears one.",
                        column -> updated(column, Field::absentable)),
                form(
                        model,
                        "Replace",
                        "A row's new values. An absent field takes its default, or `null`.",
                        column -> updated(column, field -> field)));
    }

    private static RowForm form(Model model, String suffix, String intent, Function<Column, Field> field) {
        List<Field> fields = model.columns().stream().map(field).toList();
        return new RowForm(model, RecordType.builtIn(model.name() + suffix, intent, fields));
    }

    private static Field created(Column column) {
        Field field = column.field();
        if (column.isKeptByRuntime()
                || column.fromToken()
                || column.isFile()
                || field.exposure() != Field.Exposure.OPEN) {
            return ignored(field);
        }
        if (column.purpose() != Column.Purpose.KEY) {
            return field;
        }
        if (column.type() == Scalar.STRING) {
            return addressable(field);
        }
        return column.type() == Scalar.UUID ? field.withType(field.type().optional()) : ignored(field);
    }

    private static Field updated(Column column, UnaryOperator<Field> settable) {
        Field field = column.field();
        if (column.purpose() == Column.Purpose.VERSION) {
            return Field.of(column.name(), Scalar.INT).withIntent("The version that was read.");
        }
        boolean open = column.isChangeable() && !column.isFile() && field.exposure() == Field.Exposure.OPEN;
        return open ? settable.apply(field) : ignored(field);
    }

    /** A row whose key fits in no path could never be read, changed or deleted. */
    private static Field addressable(Field key) {
        List<Constraint> constraints = new ArrayList<>(key.constraints());
        if (constraints.stream().allMatch(constraint -> constraint.violation("") == null)) {
            constraints.add(new Constraint.Length(1L, null));
        }
        constraints.add(new Constraint.PathSegment());
        return key.withConstraints(constraints);
    }

    private static Field ignored(Field field) {
        return field.absentable().withExposure(field.isHidden() ? Field.Exposure.HIDDEN : Field.Exposure.READONLY);
    }
}
