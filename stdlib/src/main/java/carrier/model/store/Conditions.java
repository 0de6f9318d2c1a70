package carrier.model.store;

import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.types.ArrayType;
import carrier.types.Scalar;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders the tests of a {@link Where}. Every operand is bound, so none of a caller's text becomes SQL. */
final class Conditions {
    private Conditions() {}

    /** The condition of these tests, with the operands of the {@code Where} that each input holds. */
    static <I> Fragment of(Table table, List<Where.Test> tests, Binds<I> binds, Function<I, Where> where) {
        List<Fragment> all = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            int place = i;
            Where.Test test = tests.get(i);
            all.add(
                    switch (test.operator()) {
                        case UNDER_POLICY -> new Shortlist<>(table, tests, binds, where).condition();
                        case ALONG_PATHS ->
                            test.paths().isEmpty()
                                    ? Fragment.TRUE
                                    : new PathSql<>(table, binds).condition(test.paths());
                        case WRITABLE ->
                            Fragment.verbatim(
                                    Objects.requireNonNull(table.paths()).writable());
                        default ->
                            Fragment.any(test.columns().stream()
                                    .map(table.model().columns()::get)
                                    .map(column -> compare(
                                            column,
                                            test.operator(),
                                            binds,
                                            input -> where.apply(input)
                                                    .operands()
                                                    .get(place)))
                                    .toList());
                    });
        }
        return Fragment.all(all);
    }

    static <I> Fragment operand(Column column, Operator operator, Binds<I> binds, Function<I, @Nullable Object> value) {
        return operator == Operator.HAS_TEXT
                ? binds.of(Scalar.STRING, input -> anywhere(Values.string(value.apply(input))))
                : binds.of(operator.operand(column), value);
    }

    private static <I> Fragment compare(
            Column column, Operator operator, Binds<I> binds, Function<I, @Nullable Object> value) {
        Fragment field = Sql.column(column);
        Fragment operand = operand(column, operator, binds, value);
        return switch (operator) {
            case EQUAL -> field.eq(operand);
            case SAME_TEXT -> Fragment.of("lower({0}) = lower({1})", field, operand);
            case NOT_EQUAL ->
                Fragment.of(column.type().isOptional() ? "{0} is distinct from {1}" : "{0} <> {1}", field, operand);
            case AT_LEAST -> Fragment.of("{0} >= {1}", field, operand);
            case AT_MOST -> Fragment.of("{0} <= {1}", field, operand);
            case ABOVE -> Fragment.of("{0} > {1}", field, operand);
            case BELOW -> Fragment.of("{0} < {1}", field, operand);
            case AMONG -> Sql.among(field, operand);
            case HAS_TEXT ->
                column.type().required() instanceof ArrayType
                        ? Fragment.of(
                                "exists (select from unnest({0}) as {2} where {2} ilike {1})",
                                field, operand, Sql.alias("item"))
                        : Fragment.of("{0} ilike {1}", field, operand);
            case HAS_ELEMENT -> Fragment.of("{0} @> array[ {1} ]", field, operand);
            case ADMITS -> Fragment.of("carrier.may_act({0}, {1})", field, operand);
            case IS_NULL -> field.isNull();
            case IS_NOT_NULL -> Fragment.of("{0} is not null", field);
            case ALONG_PATHS, WRITABLE, UNDER_POLICY -> Fragment.TRUE;
        };
    }

    /** The pattern that finds a text as it is. The backslash is PostgreSQL's escape where none is named. */
    private static String anywhere(String text) {
        return "%" + text.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_") + "%";
    }
}
