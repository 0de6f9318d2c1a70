package carrier.model.store;

import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Order;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.program.View;
import carrier.value.Limits;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One read of rows as a view. Each {@code @via} takes one statement for all the rows, under its own model's policy. */
final class Nesting {
    private static final int MOST_ROWS = 100_000;

    private final Work work;
    private final View root;
    private long left = MOST_ROWS;

    Nesting(Work work, View root) {
        this.work = work;
        this.root = root;
    }

    List<RecordValue> of(Table table, List<RecordValue> rows) {
        long[] once = new long[rows.size()];
        Arrays.fill(once, 1);
        return shape(table, root, rows, once);
    }

    /** {@code times} says how often each row stands in the result: a shared parent is read once, but sent each time. */
    private List<RecordValue> shape(Table table, View view, List<RecordValue> rows, long[] times) {
        if (rows.isEmpty()) {
            return rows;
        }
        List<Function<RecordValue, @Nullable Object>> fields = new ArrayList<>();
        view.sources().forEach(source -> fields.add(field(table, source, rows, times)));
        List<RecordValue> shaped = new ArrayList<>(rows.size());
        for (RecordValue row : rows) {
            @Nullable Object[] values = new Object[fields.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = fields.get(i).apply(row);
            }
            shaped.add(new RecordValue(values));
        }
        return shaped;
    }

    private Function<RecordValue, @Nullable Object> field(
            Table table, View.Source source, List<RecordValue> rows, long[] times) {
        if (source instanceof View.Own own) {
            return row -> own.conversion().apply(row.get(own.column().index()));
        }
        if (source instanceof View.Parent parent) {
            return parents(table, parent, rows, times);
        }
        if (source instanceof View.Children children) {
            return children(table, children, rows, times);
        }
        return row -> RecordValue.omitted(((View.Unstored) source).field());
    }

    private Function<RecordValue, @Nullable Object> parents(
            Table table, View.Parent source, List<RecordValue> rows, long[] times) {
        Column column = source.foreignKey();
        Table parent = relation(table.parents(), table.model(), column).parent();
        Map<Object, Long> wanted = wanted(rows, times, column);
        Where where = Where.ANY.and(parent.key(), Operator.AMONG, List.copyOf(wanted.keySet()));
        Map<Object, List<RecordValue>> found = fetch(parent, source.view(), parent.key(), where, wanted);
        return row -> {
            List<RecordValue> one = found.get(row.get(column.index()));
            if (one == null && !source.optional()) {
                // It was deleted after its child was read.
                throw Violations.collided();
            }
            return one == null ? null : one.get(0);
        };
    }

    private Function<RecordValue, @Nullable Object> children(
            Table table, View.Children source, List<RecordValue> rows, long[] times) {
        Column column = source.foreignKey();
        Relation relation = relation(table.children(), source.view().model(), column);
        Map<Object, Long> wanted = wanted(rows, times, table.key());
        // The index may begin with the tenant, which the policy names only for a caller who is confined to one.
        Where where = new CallerAccess(relation.child(), work).isConfined()
                ? Where.ANY.and(column, Operator.AMONG, List.copyOf(wanted.keySet()))
                : new Cascade.Batch(table, rows.stream().map(table::referenceTo).toList()).childrenBy(relation);
        Map<Object, List<RecordValue>> found = fetch(relation.child(), source.view(), column, where, wanted);
        return row -> {
            List<RecordValue> all = found.getOrDefault(table.keyOf(row), List.of());
            return source.many() ? all : all.isEmpty() ? null : all.get(0);
        };
    }

    /** The live rows as the view, in key order for each value of the column. */
    private Map<Object, List<RecordValue>> fetch(
            Table table, View view, Column by, Where where, Map<Object, Long> wanted) {
        Map<Object, List<RecordValue>> found = new HashMap<>();
        if (wanted.isEmpty()) {
            return found;
        }
        // Sorted by key alone, children would tempt the planner to walk the whole table along its key.
        List<RecordValue> rows = new Reads(table)
                .all(work, where.within(table.model(), Scope.ACTIVE), new Order(by.index(), false), left + 1, 0);
        long[] times = new long[rows.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = Objects.requireNonNull(wanted.get(rows.get(i).get(by.index())));
            left -= times[i];
        }
        if (left < 0) {
            throw Limits.tooLarge("Reading %s as %s would nest more than 100,000 rows. Read fewer at a time, or page %s"
                    .formatted(root.model().name(), root.type(), table.model().name() + " by itself"));
        }
        List<RecordValue> shaped = shape(table, view, rows, times);
        for (int i = 0; i < times.length; i++) {
            found.computeIfAbsent(Objects.requireNonNull(rows.get(i).get(by.index())), key -> new ArrayList<>())
                    .add(shaped.get(i));
        }
        return found;
    }

    /** The values of a column, each with how often it stands in the result. */
    private static Map<Object, Long> wanted(List<RecordValue> rows, long[] times, Column column) {
        Map<Object, Long> wanted = new LinkedHashMap<>();
        for (int i = 0; i < times.length; i++) {
            Object value = rows.get(i).get(column.index());
            if (value != null) {
                wanted.merge(value, times[i], Long::sum);
            }
        }
        return wanted;
    }

    private static Relation relation(List<Relation> among, Model child, Column column) {
        return among.stream()
                .filter(relation -> relation.child().model().index() == child.index()
                        && relation.column().index() == column.index())
                .findFirst()
                .orElseThrow();
    }
}
