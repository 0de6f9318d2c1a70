package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.Literals;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.program.Column;
import carrier.program.Listing;
import carrier.program.Listing.Mode;
import carrier.program.Model;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Setting;
import carrier.types.ArrayType;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the {@code list_defaults}, {@code filters} and {@code searchable} of one crud. */
final class ListingChecker {
    private static final int LARGEST_PAGE = 10_000;

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Literals literals;
    private final Model model;
    private final List<Listing.Filter> filters = new ArrayList<>();
    private final Map<String, Span> parameters = new HashMap<>();

    ListingChecker(Globals globals, Model model) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.literals = new Literals(diagnostics);
        this.model = model;
    }

    Listing check(List<Setting.Section> written) {
        Map<String, Setting.Section> sections = Entries.byName(
                "crud", written, Setting.Section::name, List.of("list_defaults", "filters", "searchable"), diagnostics);
        entries(sections.get("filters")).forEach(this::filter);
        Map<String, Expression> defaults = Entries.values(
                "list_defaults",
                entries(sections.get("list_defaults")),
                List.of("page_size", "max_page_size", "sort", "direction", "scope"),
                diagnostics);
        Long maxWritten = literals.integer(defaults.get("max_page_size"), 1, LARGEST_PAGE);
        int max = maxWritten != null ? maxWritten.intValue() : Listing.DEFAULT.maxPageSize();
        Long size = literals.integer(defaults.get("page_size"), 1, max);
        String direction = literals.oneOf(defaults.get("direction"), List.of("asc", "desc"));
        return new Listing(
                size != null ? size.intValue() : Math.min(Listing.DEFAULT.pageSize(), max),
                max,
                column(
                        literals.word(defaults.get("sort")),
                        type -> type.isPlain(),
                        "sorted by",
                        "only scalars and enums with no fields can"),
                direction == null ? null : direction.equals("desc"),
                scope(defaults.get("scope")),
                List.copyOf(filters),
                searchable(entries(sections.get("searchable"))));
    }

    private static List<Setting> entries(Setting.@Nullable Section section) {
        return section == null ? List.of() : section.entries();
    }

    private Listing.Scope scope(@Nullable Expression written) {
        Listing.Scope scope = literals.oneOf(written, Listing.Scope.class);
        if (written != null && scope == Listing.Scope.DELETED && !model.isSoftDeleted()) {
            diagnostics.error(
                    "bad-value",
                    written.span(),
                    "`" + model.name() + "` is not soft-deleted, so it has no deleted rows",
                    "add `deleted_at: Time?` to the model");
        }
        return scope != null ? scope : Listing.Scope.ACTIVE;
    }

    private void filter(Setting entry) {
        Name name = entry.name();
        String word =
                literals.oneOf(Entries.value(entry, diagnostics), List.of("exact", "contains", "min", "max", "range"));
        if (word == null) {
            ModelNames.column(name, model.type(), model.columns(), globals);
            return;
        }
        String use = "filtered with `" + word + "`";
        Column column = switch (word) {
            case "exact" ->
                column(
                        name,
                        Type::isPlain,
                        use,
                        "`exact` is for a scalar or an enum with no fields; for an array, use `contains`");
            case "contains" ->
                column(
                        name,
                        type -> type == Scalar.STRING
                                || (type instanceof ArrayType array
                                        && array.element().required().isPlain()),
                        use,
                        "`contains` is for a string, or an array of scalars; else use `exact`");
            default ->
                column(
                        name,
                        Type::isOrdered,
                        use,
                        "`" + word + "` is for numbers, strings, times, dates and durations; else use `exact`");
        };
        if (column != null && word.equals("range")) {
            add(new Name("min_" + name.text(), name.span()), column, Mode.MIN);
            add(new Name("max_" + name.text(), name.span()), column, Mode.MAX);
        } else if (column != null) {
            add(name, column, Mode.valueOf(word.toUpperCase(Locale.ROOT)));
        }
    }

    private void add(Name parameter, Column column, Mode mode) {
        Span first = parameters.putIfAbsent(parameter.text(), parameter.span());
        if (first != null) {
            Symbols.duplicate(diagnostics, parameter, "given", first);
        } else if (Listing.PARAMETERS.contains(parameter.text())) {
            diagnostics.error(
                    "bad-filter",
                    parameter.span(),
                    "`" + parameter.text() + "` is a parameter of every list, so a filter cannot have that name",
                    "rename the field, or filter on it in a route");
        } else {
            filters.add(new Listing.Filter(parameter.text(), column, mode));
        }
    }

    private List<Column> searchable(List<Setting> entries) {
        List<Column> columns = new ArrayList<>();
        for (Setting entry : entries) {
            if (!(entry instanceof Setting.Word)) {
                diagnostics.error(
                        "bad-entry",
                        entry.name().span(),
                        "`searchable` lists only the names of fields",
                        "write `searchable { " + entry.name().text() + " }`");
            }
            Column column = column(
                    entry.name(),
                    type -> type == Scalar.STRING || type.equals(Scalar.STRING.array()),
                    "searched",
                    "only strings and arrays of strings can; for this one, declare a filter");
            if (column != null && !columns.contains(column)) {
                columns.add(column);
            }
        }
        return List.copyOf(columns);
    }

    /** The named column, if callers may see it and its type suits the use. */
    private @Nullable Column column(@Nullable Name name, Predicate<Type> suits, String use, String help) {
        Column column = ModelNames.column(name, model.type(), model.columns(), globals);
        if (name == null || column == null) {
            return null;
        }
        if (column.field().isHidden()) {
            diagnostics.error(
                    "hidden-field",
                    name.span(),
                    "`" + name.text() + "` is hidden, so it cannot be " + use,
                    "callers could work out its value; remove this, or the `@hidden`");
        } else if (!suits.test(column.type().required())) {
            diagnostics.error(
                    "bad-type",
                    name.span(),
                    "`" + name.text() + "` is `" + column.type() + "`, which cannot be " + use,
                    help);
        } else {
            return column;
        }
        return null;
    }
}
