package carrier.schema.layout;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The table of a model.
 *
 * @param retired whether the model has left the program, and only its rows are kept
 */
public record Table(
        String name,
        String model,
        @Nullable String formerName,
        List<TableColumn> columns,
        List<Rule> rules,
        boolean retired)
        implements Renamable {

    public @Nullable TableColumn column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equals(columnName))
                .findFirst()
                .orElse(null);
    }

    public String sqlTypeOf(String columnName) {
        return Objects.requireNonNull(column(columnName)).sqlType();
    }

    /** The table as it stands in SQL. */
    public String sql() {
        return Names.table(name);
    }

    /** The model, as a message names it. */
    public String describe() {
        return describe(List.of());
    }

    /** The model, or some of its fields, as a message names them. */
    public String describe(List<String> fields) {
        return switch (fields.size()) {
            case 0 -> "`" + model + "`";
            case 1 -> "`" + model + "." + fields.get(0) + "`";
            default -> "`" + model + "(" + String.join(", ", fields) + ")`";
        };
    }

    public String describe(TableColumn column) {
        return describe(List.of(column.name()));
    }

    public Table named(String other) {
        return new Table(other, model, formerName, columns, rules, retired);
    }

    public Table formerly(@Nullable String other) {
        return new Table(name, model, other, columns, rules, retired);
    }

    public Table with(List<TableColumn> otherColumns, List<Rule> otherRules) {
        return new Table(name, model, formerName, List.copyOf(otherColumns), List.copyOf(otherRules), retired);
    }

    public Table without(Predicate<Rule> unwanted) {
        return with(columns, rules.stream().filter(unwanted.negate()).toList());
    }

    /** With no foreign keys, its rows neither block the deletion of their parents nor go with them. Its policies stay, less the rules that share. */
    public Table retire() {
        List<Rule> alone = rules.stream()
                .map(rule -> rule instanceof Rule.Policies policies
                        ? new Rule.Policies(rule.name(), policies.access().withoutSharing())
                        : rule)
                .toList();
        return new Table(name, model, formerName, columns, alone, true)
                .without(rule -> rule instanceof Rule.ForeignKey || rule instanceof Rule.Finder);
    }
}
