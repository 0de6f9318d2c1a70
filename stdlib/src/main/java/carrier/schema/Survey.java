package carrier.schema;

import carrier.diagnostic.Refusal;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Finds the layout that a database really has: the recorded one, corrected for what was done by hand, with the tables
 * and columns of others that the program names. Whatever else others have made is not part of it, and is never touched.
 */
final class Survey {
    private final Catalog catalog;
    private final Layout wanted;
    private final Consumer<String> warnings;

    Survey(Catalog catalog, Layout wanted, Consumer<String> warnings) {
        this.catalog = catalog;
        this.wanted = wanted;
        this.warnings = warnings;
    }

    /** What the database really has of a layout. */
    static Layout of(Catalog catalog, Layout recorded) {
        return new Survey(catalog, Layout.EMPTY, warning -> {}).existing(recorded);
    }

    Layout existing(Layout recorded) {
        List<Table> tables = new ArrayList<>();
        for (Table table : recorded.tables()) {
            Catalog.Relation relation = catalog.relations().get(table.name());
            if (relation != null && relation.table()) {
                tables.add(corrected(table, relation));
            } else if (wanted.table(table.name()) != null && !table.retired()) {
                warnMissing("Table " + table.name(), table.describe());
            }
        }
        for (Table table : wanted.tables()) {
            String name = Adoption.nameInUse(table, catalog.relations()::containsKey);
            Catalog.Relation relation = catalog.relations().get(name);
            if (relation != null
                    && tables.stream().noneMatch(known -> known.name().equals(name))) {
                tables.add(adopted(table, name, relation));
            }
        }
        return new Layout(tables);
    }

    private Table adopted(Table table, String name, Catalog.Relation relation) {
        if (!relation.table()) {
            throw new Refusal(table.describe() + " needs a table named " + name + ", but the database has a view or"
                    + " another object of that name. Rename that, or give the model another table with `@table`.");
        }
        Table adopted = new Adoption(table, name, relation).table();
        warnings.accept("Table " + name + " was not made by Carrier. It fits " + table.describe()
                + ", and follows the program from now on.");
        return withStrays(adopted, table.rules(), relation);
    }

    private Table corrected(Table table, Catalog.Relation relation) {
        Table successor = wanted.table(table.name());
        List<TableColumn> columns = new ArrayList<>();
        for (TableColumn column : table.columns()) {
            Catalog.Attribute real = relation.column(column.name());
            if (real != null) {
                columns.add(corrected(column, real));
            } else if (successor != null && successor.column(column.name()) != null && !column.retired()) {
                warnMissing("Column " + table.name() + "." + column.name(), table.describe(column));
            }
        }
        Table found = table.with(columns, table.rules()).without(rule -> relation.rule(rule.name()) == null);
        if (successor == null) {
            return found;
        }
        columns.addAll(new Adoption(successor, table.name(), relation).columnsBeyond(found));
        return withStrays(found.with(columns, found.rules()), successor.rules(), relation);
    }

    private static TableColumn corrected(TableColumn column, Catalog.Attribute real) {
        return new TableColumn(
                column.name(),
                column.formerName(),
                real.sqlType(),
                real.sqlType().equals(column.sqlType()) ? column.shape() : "",
                real.nullable(),
                real.hasDefault() ? column.defaultSql() : null,
                column.identity() && real.fillsItself(),
                column.marksDeleted(),
                column.retired());
    }

    /** Adds the real primary key if none is on record, and whatever else has the name of a wanted constraint or index. */
    private static Table withStrays(Table table, List<Rule> wanted, Catalog.Relation relation) {
        Stream<Rule> strays = relation.rules().stream()
                .filter(real ->
                        table.rules().stream().noneMatch(rule -> rule.name().equals(real.name())))
                .filter(real -> real.key() != null
                        || wanted.stream()
                                .anyMatch(rule -> !(rule instanceof Rule.Security)
                                        && rule.name().equals(real.name())))
                .map(real -> real.key() == null
                        ? new Rule.Stray(real.name(), real.constraint())
                        : new Rule.PrimaryKey(real.name(), real.key()));
        return table.with(
                table.columns(), Stream.concat(table.rules().stream(), strays).toList());
    }

    private void warnMissing(String place, String subject) {
        warnings.accept(
                place + " of " + subject + " was missing from the database. It is made again, without its data.");
    }
}
