package carrier.program;

import carrier.eval.Conversion;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.List;

/** A type that a model's rows are read as, with the source of each of its fields. Views never nest in a circle. */
public record View(Model model, RecordType type, List<Source> sources) {
    /** Where a field's value comes from. */
    public sealed interface Source {}

    /** A column of the row. */
    public record Own(Column column, Conversion conversion) implements Source {}

    /** The field's default. */
    public record Unstored(Field field) implements Source {}

    /** The row that a column of this one names. */
    public record Parent(Column foreignKey, View view, boolean optional) implements Source {}

    /** The rows whose column names this one: an array, or else the one that there may be. */
    public record Children(Column foreignKey, View view, boolean many) implements Source {}

    /** The result of a read, with this view in place of the model's rows. */
    public Type within(Type result) {
        if (result instanceof OptionalType optional) {
            return within(optional.inner()).optional();
        }
        if (result instanceof ArrayType array) {
            return within(array.element()).array();
        }
        if (result instanceof RecordType page && page.name() == null) {
            return RecordType.inline(page.fields().stream()
                    .map(field -> field.withType(within(field.type())))
                    .toList());
        }
        return result.equals(model.type()) ? type : result;
    }
}
