package carrier.model.store;

import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.schema.layout.Finders.Kind;
import carrier.types.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a statement to the keys that {@link carrier.schema.layout.Finders} give for its tests, since under row security those
 * tests cannot use their indexes. It takes no matching row away, and the tests stay in the statement.
 */
record Shortlist<I>(Table table, List<Where.Test> tests, Binds<I> binds, Function<I, Where> where) {
    private static final Set<Operator> LOWER = Set.of(Operator.EQUAL, Operator.AT_LEAST, Operator.ABOVE);
    private static final Set<Operator> UPPER = Set.of(Operator.EQUAL, Operator.AT_MOST, Operator.BELOW);

    Fragment condition() {
        if (tests.stream().anyMatch(test -> namesFewRows(table, test))) {
            return Fragment.TRUE;
        }
        List<Fragment> sets = new ArrayList<>();
        IntStream.range(0, tests.size()).forEach(place -> addMatches(place, sets));
        table.model().columns().forEach(column -> addRange(column, sets));
        return sets.isEmpty()
                ? Fragment.TRUE
                : Sql.among(Sql.column(table.key()), Fragment.of("array({0})", joined(sets, "intersect")));
    }

    /** A key, a unique value or a parent finds its rows sooner than a finder would. */
    static boolean namesFewRows(Table table, Where.Test test) {
        if (test.operator() != Operator.EQUAL && test.operator() != Operator.AMONG) {
            return false;
        }
        Column column = table.model().columns().get(test.columns().get(0));
        boolean selective = column.purpose() == Column.Purpose.KEY
                || column.parent() != null
                || table.model().uniques().stream()
                        .anyMatch(unique -> unique.columns().equals(List.of(column)));
        return selective && !column.fromToken() && column.type().required() != Scalar.DECIMAL;
    }

    /** A test of several columns holds for any of them, so each needs a finder. */
    private void addMatches(int place, List<Fragment> sets) {
        List<Column> columns = columns(tests.get(place));
        List<Fragment> any = new ArrayList<>();
        for (Column column : columns) {
            Fragment keys = matches(place, column);
            if (keys == null) {
                return;
            }
            any.add(keys);
        }
        if (!any.isEmpty()) {
            sets.add(joined(any, "union"));
        }
    }

    private @Nullable Fragment matches(int place, Column column) {
        return switch (tests.get(place).operator()) {
            case HAS_TEXT -> find(column, Kind.TEXT, operand(place, column));
            case HAS_ELEMENT -> find(column, Kind.ELEMENTS, Fragment.of("array[ {0} ]", operand(place, column)));
            case AMONG -> find(column, Kind.AMONG, operand(place, column));
            default -> null;
        };
    }

    /** Both ends go into one call, as either alone may hold for half of the table. */
    private void addRange(Column column, List<Fragment> sets) {
        int lower = placeOf(column, LOWER);
        int upper = placeOf(column, UPPER);
        Fragment keys =
                lower < 0 && upper < 0 ? null : find(column, Kind.RANGE, end(lower, column), end(upper, column));
        if (keys != null) {
            sets.add(keys);
        }
    }

    private int placeOf(Column column, Set<Operator> operators) {
        return IntStream.range(0, tests.size())
                .filter(place -> operators.contains(tests.get(place).operator()))
                .filter(place -> tests.get(place).columns().equals(List.of(column.index())))
                .findFirst()
                .orElse(-1);
    }

    private Fragment end(int place, Column column) {
        return place < 0 ? Fragment.of("null") : operand(place, column);
    }

    private Fragment operand(int place, Column column) {
        return Conditions.operand(
                column,
                tests.get(place).operator(),
                binds,
                input -> where.apply(input).operands().get(place));
    }

    private @Nullable Fragment find(Column column, Kind kind, Fragment... arguments) {
        String function = table.finders().function(column, kind);
        return function == null
                ? null
                : Fragment.of("select {0}({1})", Fragment.verbatim(function), Fragment.list(List.of(arguments)));
    }

    private List<Column> columns(Where.Test test) {
        return test.columns().stream().map(table.model().columns()::get).toList();
    }

    private static Fragment joined(List<Fragment> sets, String operator) {
        return sets.stream()
                .reduce((first, second) -> Fragment.of("({0}) " + operator + " ({1})", first, second))
                .orElseThrow();
    }
}
