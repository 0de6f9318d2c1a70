package carrier.model.query;

import carrier.program.Column;
import carrier.program.Listing;
import carrier.program.Listing.Filter;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The meaning of a list's parameters, which a crud takes from its query and {@code M.search} from its arguments. */
public final class ListParameters {
    private static final int MOST_WORDS = 16;
    private static final Pattern SPACE = Pattern.compile("\\s+", Pattern.UNICODE_CHARACTER_CLASS);

    private final Model model;
    private final Listing listing;
    private final Choice<Column> sorts;
    private final Where.Test word;
    private final Field page;
    private final Field perPage;

    public ListParameters(Model model, Listing listing) {
        this.model = model;
        this.listing = listing;
        sorts = Choice.sort(model);
        word = new Where.Test(listing.searchable().stream().map(Column::index).toList(), Operator.HAS_TEXT);
        page = number("page", 1, null);
        perPage = number("per_page", listing.pageSize(), BigDecimal.valueOf(listing.maxPageSize()));
    }

    /** The field {@code page}, with its default and range. */
    public Field page() {
        return page;
    }

    /** The field {@code per_page}, with its default and range. */
    public Field perPage() {
        return perPage;
    }

    public Choice<Column> sorts() {
        return sorts;
    }

    /** The type of one value of a filter. */
    public static Type operand(Filter filter) {
        return operator(filter).operand(filter.column());
    }

    public Scope scope(@Nullable Object given) {
        return given == null ? listing.scope() : Choice.SCOPE.read(given);
    }

    /**
     * Reads the parameters, or throws a 400.
     *
     * @param given a parameter's value by its name, or {@code null}; that of an exact filter may be a list
     */
    public PageRequest read(Function<String, @Nullable Object> given) {
        Where where = Where.ANY.within(model, scope(given.apply("scope")));
        for (Filter filter : listing.filters()) {
            where = narrow(where, filter, given.apply(filter.parameter()));
        }
        for (String text : words((String) given.apply("q"))) {
            where = where.and(word, text);
        }
        Order order = Order.ofList(
                model,
                listing,
                sorts.readIfGiven(given.apply("sort")),
                Choice.DIRECTION.readIfGiven(given.apply("direction")));
        return new PageRequest(
                where,
                order,
                inRange(page, given.apply("page")),
                inRange(perPage, given.apply("per_page")),
                !Objects.equals(given.apply("count"), false),
                (String) given.apply("cursor"));
    }

    private static Where narrow(Where where, Filter filter, @Nullable Object value) {
        if (!(value instanceof List<?> values) || filter.mode() != Listing.Mode.EXACT) {
            return value == null ? where : where.and(filter.column(), operator(filter), value);
        }
        // One value is compared with `=`, so that an index can give the rows in order.
        return switch (values.size()) {
            case 0 -> where;
            case 1 -> where.and(filter.column(), Operator.EQUAL, values.get(0));
            default -> where.and(filter.column(), Operator.AMONG, values);
        };
    }

    private static Operator operator(Filter filter) {
        return switch (filter.mode()) {
            case EXACT -> Operator.EQUAL;
            case CONTAINS -> Operator.containsFor(filter.column());
            case MIN -> Operator.AT_LEAST;
            case MAX -> Operator.AT_MOST;
        };
    }

    private static List<String> words(@Nullable String query) {
        if (query == null) {
            return List.of();
        }
        List<String> words = SPACE.splitAsStream(query)
                .filter(text -> !text.isEmpty())
                .distinct()
                .limit(MOST_WORDS + 1)
                .toList();
        if (words.size() > MOST_WORDS) {
            throw BadParameter.of("q", "must have at most " + MOST_WORDS + " words");
        }
        return words;
    }

    private static Field number(String name, long byDefault, @Nullable BigDecimal most) {
        return Field.of(name, Scalar.INT)
                .withDefault(() -> byDefault)
                .withConstraints(List.of(new Constraint.Range(BigDecimal.ONE, most)));
    }

    private static long inRange(Field field, @Nullable Object given) {
        if (given == null) {
            return Values.integer(RecordValue.omitted(field));
        }
        String complaint = field.constraints().get(0).violation(given);
        if (complaint != null) {
            throw BadParameter.of(field.name(), complaint);
        }
        return Values.integer(given);
    }
}
