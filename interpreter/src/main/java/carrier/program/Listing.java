package carrier.program;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a crud lists its rows: its {@code list_defaults}, {@code filters} and {@code searchable}. No column is hidden.
 *
 * @param descending the default direction, where one is written
 * @param searchable columns of type {@code String} or {@code String[]}, optional or not
 */
public record Listing(
        int pageSize,
        int maxPageSize,
        @Nullable Column sort,
        @Nullable Boolean descending,
        Scope scope,
        List<Filter> filters,
        List<Column> searchable) {

    /** The listing where nothing is written. */
    public static final Listing DEFAULT = new Listing(20, 200, null, null, Scope.ACTIVE, List.of(), List.of());

    /** The query parameters of every list, which no filter may be named like. */
    public static final Set<String> PARAMETERS =
            Set.of("page", "per_page", "sort", "direction", "scope", "q", "count", "cursor");

    /** This listing with a filter, in place of any that has its parameter. */
    public Listing with(Filter filter) {
        List<Filter> all = Stream.concat(
                        Stream.of(filter), filters.stream().filter(other -> !other.parameter.equals(filter.parameter)))
                .toList();
        return new Listing(pageSize, maxPageSize, sort, descending, scope, all, searchable);
    }

    /** Which rows of a soft-deleted model count. */
    public enum Scope {
        ACTIVE,
        ALL,
        DELETED
    }

    /** A query parameter that narrows the list. A {@code range} is two of them. */
    public record Filter(String parameter, Column column, Mode mode) {}

    /** How a filter compares. */
    public enum Mode {
        /** On a scalar or an enum. */
        EXACT,
        /** On a string, or an array of scalars or enums. */
        CONTAINS,
        /** On an ordered type. */
        MIN,
        /** On an ordered type. */
        MAX
    }
}
