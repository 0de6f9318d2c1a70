package carrier.schema.change;

import carrier.schema.layout.Names;
import carrier.schema.layout.Rule;
import carrier.schema.layout.SqlText;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The changes that stored rows can stand in the way of, and what the programmer is told. No message shows a row's data. */
public final class Guards {
    private Guards() {}

    static Guard newRequiredField(Table table, TableColumn column) {
        if (column.comesFromCaller()) {
            return unclaimedRows(table, column, "true");
        }
        return count(
                table,
                "true",
                rows -> table.describe(column) + " is new and required, but has no default for the " + rows
                        + " in table " + table.name()
                        + (column.holdsFiles() ? ". Make it optional" : ". Give it a default or make it optional")
                        + "; if it had another name,"
                        + " say so with `@renamed_from`.");
    }

    private static Guard unclaimedRows(Table table, TableColumn column, String condition) {
        return count(
                table,
                condition,
                rows -> table.describe(column) + " says whose each row is, but has no value for " + rows + " in table "
                        + table.name()
                        + ". Declare it as an optional field that the policy does not name, fill it in with `update "
                        + table.sql() + " set " + column.sql()
                        + " = …`, and then make it required and name it in the policy.");
    }

    static Guard changedKey(Table table, Rule.PrimaryKey key) {
        return count(
                table,
                "true",
                rows -> "The key " + table.describe(key.columns()) + " cannot change, because table " + table.name()
                        + " has " + rows + ". Keep the key (`@renamed_from` gives it another name), or declare a new"
                        + " model and copy the rows to it.");
    }

    static Guard revivedRows(Table table, TableColumn column) {
        String condition = column.sql() + " is not null";
        return count(
                table,
                condition,
                rows -> table.describe(column) + " no longer marks rows as deleted, which would bring " + rows
                        + " of table " + table.name() + " back to life. Keep it as the soft-delete field, or first"
                        + " delete those rows for good with `delete from " + table.sql() + " where " + condition
                        + "`, or restore them with `update " + table.sql() + " set " + column.sql() + " = null`.");
    }

    static Guard tableInTheWay(Table table, String successor) {
        return count(
                table,
                "true",
                rows -> table.describe() + " cannot take over table " + successor + ", because its own table "
                        + table.name() + " has " + rows + ". Remove `@renamed_from`, or first run `drop table "
                        + table.sql() + "`.");
    }

    static Guard columnInTheWay(Table table, TableColumn column, String successor) {
        return count(
                table,
                column.sql() + " is not null",
                rows -> table.describe(column) + " cannot take over the data of `" + successor
                        + "`, because it has values of its own in " + rows + ". Remove `@renamed_from`, or first run"
                        + " `alter table " + table.sql() + " drop column " + column.sql() + "`.");
    }

    static List<Guard> of(Step.AlterColumn change) {
        Table table = change.table();
        TableColumn to = change.to();
        List<Guard> guards = new ArrayList<>();
        if (change.changesType() && !change.wrapsVariants()) {
            guards.add(count(
                    table,
                    to.sql() + " is not null",
                    rows -> change.subject() + " cannot change its type from "
                            + change.from().sqlType() + " to "
                            + to.sqlType() + ", because it has values in " + rows + ". Keep the type, add a field with"
                            + " another name, or first convert the values with `alter table " + table.sql()
                            + " alter column " + to.sql() + " type " + to.sqlType() + " using …`."));
        }
        if (change.needsValues()) {
            guards.add(missingValues(change));
        }
        return guards;
    }

    public static Guard missingValues(Step.AlterColumn change) {
        Table table = change.table();
        TableColumn to = change.to();
        if (to.comesFromCaller()) {
            return unclaimedRows(table, to, to.sql() + " is null");
        }
        return count(
                table,
                to.sql() + " is null",
                rows -> change.subject() + " is required, but has no value in " + rows + " of table " + table.name()
                        + (to.holdsFiles() ? ". Keep it optional" : ". Give it a default, make it optional")
                        + ", or first fill those rows.");
    }

    static List<Guard> of(Step.AddRule addition) {
        Rule rule = addition.rule();
        if (rule instanceof Rule.Variants variants) {
            return List.of(variantInUse(addition, variants));
        }
        if (rule instanceof Rule.ForeignKey key) {
            return List.of(orphans(addition, key));
        }
        if (rule instanceof Rule.OwnTenant own) {
            return List.of(otherTenants(addition.table(), own));
        }
        if (rule instanceof Rule.Index index && index.method() == Rule.Method.UNIQUE) {
            return List.of(duplicates(addition, index));
        }
        return List.of();
    }

    private static Guard variantInUse(Step.AddRule addition, Rule.Variants rule) {
        Table table = addition.table();
        String column = Names.quote(rule.column());
        String values =
                "select " + (rule.array() ? "unnest(" + column + ")" : column) + " as value from " + table.sql();
        return new Guard(
                table,
                "select left(value, 63) from (" + values + ") stored where value <> all ("
                        + SqlText.textArray(rule.variants()) + ") limit 1",
                variant -> addition.subject() + " still holds `" + variant + "` in table " + table.name()
                        + ", and its enum has no such variant. Keep the variant, or first change those rows.");
    }

    private static Guard orphans(Step.AddRule addition, Rule.ForeignKey key) {
        Table table = addition.table();
        String column = table.sql() + "." + Names.quote(key.column());
        String condition = column + " is not null and not exists (select from "
                + key.parent().sql() + " parent where " + qualified("parent", key.parentColumns()) + " = "
                + qualified(table.sql(), key.columns()) + ")";
        return count(
                table,
                condition,
                rows -> table.describe(List.of(key.column())) + " names a parent that is not in table "
                        + key.parent().table() + (key.tenant() == null ? "" : " under the same tenant") + ", in "
                        + rows + ". Remove `@belongs_to`, or first correct those rows: `select * from " + table.sql()
                        + " where " + condition + "`.");
    }

    private static String qualified(String table, List<String> columns) {
        String list = columns.stream()
                .map(column -> table + "." + Names.quote(column))
                .collect(Collectors.joining(", "));
        return columns.size() == 1 ? list : "(" + list + ")";
    }

    private static Guard otherTenants(Table table, Rule.OwnTenant rule) {
        String condition = "not (" + SqlText.condition(rule) + ")";
        return count(
                table,
                condition,
                rows -> table.describe(List.of(rule.column())) + " names another tenant than its row's, in " + rows
                        + ". First correct those rows: `select * from " + table.sql() + " where " + condition + "`.");
    }

    private static Guard duplicates(Step.AddRule addition, Rule.Index index) {
        String values = index.parts().stream().map(SqlText::expression).collect(Collectors.joining(", "));
        String deletedAt = index.deletedAt();
        String groups = "select " + values + " from " + addition.table().sql() + " where (" + values + ") is not null"
                + (deletedAt == null ? "" : " and " + Names.quote(deletedAt) + " is null")
                + " group by " + values + " having count(*) > 1";
        return new Guard(
                addition.table(),
                "select '' where exists (" + groups + ")",
                nothing -> addition.subject()
                        + " cannot be unique, because rows share a value. Do without the unique rule,"
                        + " or first correct those rows: `" + groups + "`.");
    }

    /** A guard against the rows that meet a condition. Its refusal is given their number, as "3 rows". */
    private static Guard count(Table table, String condition, UnaryOperator<String> refusal) {
        return new Guard(
                table,
                "select count(*) || case count(*) when 1 then ' row' else ' rows' end from " + table.sql() + " where "
                        + condition + " having count(*) > 0",
                refusal);
    }
}
