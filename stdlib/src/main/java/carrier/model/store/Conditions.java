package carrier.model.store;

import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.types.ArrayType;
import carrier.types.Scalar;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Renders the tests of a {@link Where}. Every operand is bound, so none of a caller's text becomes SQL. */
final class Conditions {
    private Conditions() {}

    /** The condition of these tests, with the operands of the {@code Where} that each input holds. */
    static <I> Condition of(Table table, List<Where.Test> tests, Binds<I> binds, Function<I, Where> where) {
        List<Condition> all = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            int place = i;
            Where.Test test = tests.get(i);
            if (test.operator() == Operator.UNDER_POLICY) {
                all.add(new Shortlist<>(table, tests, binds, where).condition());
                continue;
            }
            List<Condition> any = test.columns().stream()
                    .map(table.model().columns()::get)
                    .map(column -> compare(
                            column,
                            test.operator(),
                            binds,
                            input -> where.apply(input).operands().get(place)))
                    .toList();
            all.add(any.isEmpty() ? DSL.falseCondition() : DSL.or(any));
        }
        return DSL.and(all);
    }

    static <I> Field<Object> operand(
            Column column, Operator operator, Binds<I> binds, Function<I, @Nullable Object> value) {
        return operator == Operator.HAS_TEXT
                ? binds.of(Scalar.STRING, input -> anywhere(Values.string(value.apply(input))))
                : binds.of(operator.operand(column), value);
    }

    private static <I> Condition compare(
            Column column, Operator operator, Binds<I> binds, Function<I, @Nullable Object> value) {
        Field<Object> field = Sql.column(column);
        Field<Object> operand = operand(column, operator, binds, value);
        return switch (operator) {
            case EQUAL -> field.eq(operand);
            case SAME_TEXT -> DSL.condition("lower({0}) = lower({1})", field, operand);
            case NOT_EQUAL -> column.type().isOptional() ? field.isDistinctFrom(operand) : field.ne(operand);
            case AT_LEAST -> field.ge(operand);
            case AT_MOST -> field.le(operand);
            case ABOVE -> field.gt(operand);
            case BELOW -> field.lt(operand);
            case AMONG -> Sql.among(field, operand);
            case HAS_TEXT ->
                column.type().required() instanceof ArrayType
                        ? DSL.condition(
                                "exists (select from unnest({0}) as {2} where {2} ilike {1})",
                                field, operand, DSL.name(Sql.alias("item")))
                        : DSL.condition("{0} ilike {1}", field, operand);
            case HAS_ELEMENT -> DSL.condition("{0} @> array[ {1} ]", field, operand);
            case IS_NULL -> field.isNull();
            case IS_NOT_NULL -> field.isNotNull();
            case UNDER_POLICY -> DSL.noCondition();
        };
    }

    /** The pattern that finds a text as it is. The backslash is PostgreSQL's escape where none is named. */
    private static String anywhere(String text) {
        return "%" + text.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_") + "%";
    }
}
