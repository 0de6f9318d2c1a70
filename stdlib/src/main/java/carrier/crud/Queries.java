package carrier.crud;

import carrier.model.query.Choice;
import carrier.model.query.ListParameters;
import carrier.program.Column;
import carrier.program.Listing;
import carrier.program.Listing.Filter;
import carrier.program.Model;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The query parameters of a crud's list and get. Their types let the server name every bad one at once. */
public final class Queries {
    private static final Field SCOPE = optional(
            "scope", Choice.SCOPE.asEnum("ListScope"), "Whether to look among live rows, deleted ones, or all.");
    private static final Field DIRECTION =
            optional("direction", Choice.DIRECTION.asEnum("SortDirection"), "Nulls come last in both directions.");

    static final RecordType GET = RecordType.inline(List.of(SCOPE));

    private Queries() {}

    public static RecordType list(Model model, Listing listing, ListParameters parameters) {
        List<Field> fields = new ArrayList<>(List.of(
                parameters.page(),
                parameters.perPage(),
                optional("sort", parameters.sorts().asEnum(model.name() + "Sort"), "The field to sort by."),
                DIRECTION,
                SCOPE,
                Field.of("count", Scalar.BOOL).withDefault(() -> true).withIntent("`false` leaves out `total`."),
                optional("cursor", Scalar.STRING, "The `next_cursor` of the page before; it replaces `page`.")));
        if (!listing.searchable().isEmpty()) {
            String where = listing.searchable().stream().map(Column::name).collect(Collectors.joining("`, `"));
            fields.add(optional("q", Scalar.STRING, "Words that must each be in one of `" + where + "`."));
        }
        listing.filters().forEach(filter -> fields.add(filter(filter)));
        return RecordType.inline(fields);
    }

    private static Field filter(Filter filter) {
        Type operand = ListParameters.operand(filter);
        String comparison = switch (filter.mode()) {
            case EXACT -> "is any of these";
            case CONTAINS -> "contains this";
            case MIN -> "is at least this";
            case MAX -> "is at most this";
        };
        return Field.of(filter.parameter(), filter.mode() == Listing.Mode.EXACT ? operand.array() : operand.optional())
                .withIntent("Rows whose `" + filter.column().name() + "` " + comparison + ".");
    }

    private static Field optional(String name, Type type, String intent) {
        return Field.of(name, type.optional()).withIntent(intent);
    }
}
