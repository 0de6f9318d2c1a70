package carrier.schema;

import carrier.diagnostic.Refusal;
import carrier.schema.layout.Renamable;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes over a table, or columns, that Carrier did not make, if they fit the model as they are. */
final class Adoption {
    private final Table wanted;
    private final String name;
    private final Catalog.Relation relation;

    Adoption(Table wanted, String name, Catalog.Relation relation) {
        this.wanted = wanted;
        this.name = name;
        this.relation = relation;
    }

    /** Its former name if only that one is in use, and otherwise its name. */
    static String nameInUse(Renamable part, Predicate<String> inUse) {
        String former = part.formerName();
        return former != null && !inUse.test(part.name()) && inUse.test(former) ? former : part.name();
    }

    /** The table, with the columns that the model names and no rules. */
    Table table() {
        String formerName = name.equals(wanted.name()) ? wanted.formerName() : null;
        Table bare = new Table(name, wanted.model(), formerName, List.of(), List.of(), false);
        Table table = bare.with(columnsBeyond(bare), List.of());
        checkKey();
        for (Catalog.Attribute real : relation.columns()) {
            if (table.column(real.name()) == null && !real.nullable() && !real.fillsItself()) {
                throw refusal(
                        "its column " + real.name() + " needs a value, and is not a field",
                        "Add the field, give the column a default");
            }
        }
        return table;
    }

    /** The columns that the model names and the database has, but that are not known yet. */
    List<TableColumn> columnsBeyond(Table known) {
        List<TableColumn> columns = new ArrayList<>();
        for (TableColumn column : wanted.columns()) {
            Catalog.Attribute real = real(column);
            if (real != null && known.column(real.name()) == null) {
                columns.add(adopt(column, real));
            }
        }
        return columns;
    }

    private Catalog.@Nullable Attribute real(TableColumn column) {
        return relation.column(nameInUse(column, candidate -> relation.column(candidate) != null));
    }

    /** A default that the column has counts as the wanted one, and so stays. */
    private TableColumn adopt(TableColumn column, Catalog.Attribute real) {
        if (real.generated() || !real.sqlType().equals(column.sqlType())) {
            throw refusal(
                    "its column " + real.name() + " is " + (real.generated() ? "generated" : real.sqlType())
                            + ", where " + wanted.describe(column) + " needs " + column.sqlType(),
                    "Change the column or the field");
        }
        return new TableColumn(
                real.name(),
                real.name().equals(column.name()) ? column.formerName() : null,
                real.sqlType(),
                "",
                real.nullable(),
                real.hasDefault() ? column.defaultSql() : null,
                column.identity() && real.fillsItself(),
                column.marksDeleted(),
                false);
    }

    private void checkKey() {
        String field = wanted.rules().stream()
                .filter(Rule.PrimaryKey.class::isInstance)
                .flatMap(rule -> rule.columns().stream())
                .collect(Collectors.joining());
        Catalog.Attribute real = real(Objects.requireNonNull(wanted.column(field)));
        if (real == null
                || relation.rules().stream().noneMatch(rule -> real.name().equals(rule.key()))) {
            throw refusal("its primary key is not the column " + field, "Make the keys agree");
        }
    }

    private Refusal refusal(String problem, String remedy) {
        return new Refusal("Table " + name + " holds what Carrier did not make, and does not fit " + wanted.describe()
                + ": " + problem + ". " + remedy + ", or give the model another table with `@table`.");
    }
}
