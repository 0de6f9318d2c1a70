package carrier.model;

import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.program.Model;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the {@code where} argument of one call, whose type {@link WhereShape} derived, into conditions. */
final class WhereReader {
    private final List<Where.Test> tests = new ArrayList<>();
    private final List<Function<RecordValue, @Nullable Object>> operands = new ArrayList<>();

    /** What has an error is passed over, since a program with errors never runs. */
    WhereReader(Model model, Type shape) {
        List<Field> fields = shape instanceof RecordType record ? record.fields() : List.of();
        for (int i = 0; i < fields.size(); i++) {
            Column column = model.column(fields.get(i).name());
            Type type = fields.get(i).type();
            if (column != null && type != Special.UNKNOWN) {
                addField(column, type, i);
            }
        }
    }

    Where read(RecordValue argument) {
        List<@Nullable Object> values = new ArrayList<>(operands.size());
        operands.forEach(operand -> values.add(operand.apply(argument)));
        return new Where(tests, values);
    }

    private void addField(Column column, Type type, int place) {
        if (!(type instanceof RecordType operators) || type.equals(column.type().required())) {
            add(column, type.isOptional() ? Operator.IS_NULL : Operator.EQUAL, where -> where.get(place));
            return;
        }
        for (Field field : operators.fields()) {
            WhereOperator operator = WhereOperator.named(field.name());
            int inner = operators.indexOf(field.name());
            if (operator != null) {
                add(
                        column,
                        field.type().isOptional() ? Operator.IS_NOT_NULL : operator.on(column),
                        where -> Values.record(where.get(place)).get(inner));
            }
        }
    }

    private void add(Column column, Operator operator, Function<RecordValue, @Nullable Object> operand) {
        tests.add(Where.Test.of(column, operator));
        operands.add(operand);
    }
}
