package carrier.model;

import carrier.program.Column;
import carrier.program.Model;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import java.util.List;
import java.util.function.UnaryOperator;

/** What code may write to a model: every field that the runtime does not keep, read-only and hidden ones too. */
final class CodeForms {
    private CodeForms() {}

    static RowForm creation(Model model) {
        return newRow(model, field -> field);
    }

    /** Its defaults are left for the insert to apply, so that an update can tell what the call gave. */
    static RowForm upsert(Model model) {
        return newRow(model, field -> field.isRequired() ? field : field.absentable());
    }

    static RowForm changes(Model model) {
        List<Field> fields = model.columns().stream()
                .filter(Column::isChangeable)
                .map(Column::field)
                .toList();
        return new RowForm(model, RecordType.inline(fields).partial());
    }

    private static RowForm newRow(Model model, UnaryOperator<Field> adapt) {
        List<Field> fields = model.columns().stream()
                .filter(column -> !column.isKeptByRuntime())
                .filter(column -> column.purpose() != Column.Purpose.KEY || column.type() != Scalar.INT)
                .map(column ->
                        column.fromToken() || (column.purpose() == Column.Purpose.KEY && column.type() == Scalar.UUID)
                                ? column.field().withType(column.field().type().optional())
                                : column.field())
                .map(adapt)
                .toList();
        return new RowForm(model, RecordType.inline(fields));
    }
}
