package carrier.schema;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The table of a model.
 *
 * @param retired whether the model has left the program, and only its rows are kept
 */
record Table(
        String name,
        String model,
        @Nullable String formerName,
        List<TableColumn> columns,
        List<Rule> rules,
        boolean retired)
        implements Renamable {

    @Nullable
    TableColumn column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equals(columnName))
                .findFirst()
                .orElse(null);
    }

    String sqlTypeOf(String columnName) {
        return Objects.requireNonNull(column(columnName)).sqlType();
    }

    /** The table as it stands in SQL. */
    String sql() {
        return Names.table(name);
    }

    /** The model, or some of its fields, as a message names them. */
    String describe(List<String> fields) {
        return switch (fields.size()) {
            case 0 -> "`" + model + "`";
            case 1 -> "`" + model + "." + fields.get(0) + "`";
            default -> "`" + model + "(" + String.join(", ", fields) + ")`";
        };
    }

    String describe(TableColumn column) {
        return describe(List.of(column.name()));
    }

    Table named(String other) {
        return new Table(other, model, formerName, columns, rules, retired);
    }

    Table formerly(@Nullable String other) {
        return new Table(name, model, other, columns, rules, retired);
    }

    Table with(List<TableColumn> otherColumns, List<Rule> otherRules) {
        return new Table(name, model, formerName, List.copyOf(otherColumns), List.copyOf(otherRules), retired);
    }

    Table without(Predicate<Rule> unwanted) {
        return with(columns, rules.stream().filter(unwanted.negate()).toList());
    }

    /** With no foreign keys, its rows neither block the deletion of their parents nor go with them. Its policies stay, less the rules that share. */
    Table retire() {
        List<Rule> alone = rules.stream()
                .map(rule -> rule instanceof Rule.Policies policies
                        ? new Rule.Policies(rule.name(), policies.access().withoutSharing())
                        : rule)
                .toList();
        return new Table(name, model, formerName, columns, alone, true)
                .without(rule -> rule instanceof Rule.ForeignKey || rule instanceof Rule.Finder);
    }
}
