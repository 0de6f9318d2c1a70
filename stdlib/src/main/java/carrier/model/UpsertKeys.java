package carrier.model;

import carrier.diagnostic.Suggestions;
import carrier.library.CallSite;
import carrier.model.query.BadParameter;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Model.Unique;
import carrier.schema.layout.RowSecurity;
import carrier.types.Scalar;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The unique keys that an upsert's {@code on} can name, with their fields in any order. */
final class UpsertKeys {
    private final Model model;
    private final Map<Set<String>, Unique> byFields = new LinkedHashMap<>();

    UpsertKeys(Model model) {
        this.model = model;
        if (model.key().type() != Scalar.INT) {
            add(new Unique(List.of(model.key()), true, false));
        }
        model.uniques().forEach(this::add);
        // A key that holds for each tenant may be named with the tenant's field too.
        model.uniques().forEach(unique -> add(RowSecurity.columns(model, unique), unique));
    }

    /** Reports an argument that is a literal and names none of them. */
    void check(CallSite site, int parameter) {
        if (site.constant(parameter) instanceof List<?> names && !byFields.containsKey(new HashSet<>(names))) {
            site.error(
                    parameter,
                    "invalid-argument",
                    "`on` must name the fields of a unique key of `" + model.name() + "`",
                    byFields.isEmpty()
                            ? "mark a field `@unique`, or add `unique(a, b)` to the model"
                            : "its unique keys are " + spelled());
        }
    }

    /** The key with these fields; a 400 if there is none. */
    Unique read(List<?> names) {
        Unique unique = byFields.get(new HashSet<>(names));
        if (unique == null) {
            throw BadParameter.of("on", "must name the fields of a unique key");
        }
        return unique;
    }

    private void add(Unique unique) {
        add(unique.columns(), unique);
    }

    private void add(List<Column> columns, Unique unique) {
        byFields.putIfAbsent(columns.stream().map(Column::name).collect(Collectors.toSet()), unique);
    }

    private String spelled() {
        return Suggestions.list(byFields.values().stream()
                .distinct()
                .map(unique ->
                        unique.columns().stream().map(Column::name).collect(Collectors.joining("\", \"", "[\"", "\"]")))
                .toList());
    }
}
