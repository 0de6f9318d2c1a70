package carrier.schema.change;

import carrier.schema.layout.Rule;
import carrier.schema.layout.Shapes;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.List;

/** One change to a schema. It carries all that its SQL and its guards are made from, so both need no database. */
public sealed interface Step {
    /** What is being changed, as a message names it. */
    String subject();

    List<String> sql();

    /** What the stored rows must allow before the SQL runs. */
    default List<Guard> guards() {
        return List.of();
    }

    /** What the programmer must be told of, though it is not refused. */
    default List<String> warnings() {
        return List.of();
    }

    /** Makes a table with its columns. Its rules are steps of their own. */
    record CreateTable(Table table) implements Step {
        @Override
        public String subject() {
            return table.describe();
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.createTable(table));
        }
    }

    /** Gives a table another name. */
    record RenameTable(Table table, String name) implements Step {
        @Override
        public String subject() {
            return table.describe();
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.renameTable(table, name));
        }
    }

    /** Drops an empty table whose name a renamed one is to take. */
    record VacateTable(Table table, String successor) implements Step {
        @Override
        public String subject() {
            return table.describe();
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.dropTable(table));
        }

        @Override
        public List<Guard> guards() {
            return List.of(Guards.tableInTheWay(table, successor));
        }
    }

    /** Adds a column. The rows that are there take its default. */
    record AddColumn(Table table, TableColumn column) implements Step {
        @Override
        public String subject() {
            return table.describe(column);
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.addColumn(table, column));
        }

        @Override
        public List<Guard> guards() {
            return column.nullable() || column.fillsStoredRows()
                    ? List.of()
                    : List.of(Guards.newRequiredField(table, column));
        }
    }

    /** Gives a column another name. */
    record RenameColumn(Table table, String column, String name) implements Step {
        @Override
        public String subject() {
            return table.describe(List.of(column));
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.renameColumn(table, column, name));
        }
    }

    /** Drops a column of nulls whose name a renamed one is to take. */
    record VacateColumn(Table table, TableColumn column, String successor) implements Step {
        @Override
        public String subject() {
            return table.describe(column);
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.dropColumn(table, column));
        }

        @Override
        public List<Guard> guards() {
            return List.of(Guards.columnInTheWay(table, column, successor));
        }
    }

    /** Drops a table with its rows. Only a migration file does that. */
    record DropTable(Table table) implements Step {
        @Override
        public String subject() {
            return table.describe();
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.dropTable(table));
        }
    }

    /** Drops a column with its values. Only a migration file does that. */
    record DropColumn(Table table, TableColumn column) implements Step {
        @Override
        public String subject() {
            return table.describe(column);
        }

        @Override
        public List<String> sql() {
            return List.of(Ddl.dropColumn(table, column));
        }
    }

    /** Changes the type, the shape, the default or the nullability of a column. */
    record AlterColumn(Table table, TableColumn from, TableColumn to) implements Step {
        public boolean changesType() {
            return !from.sqlType().equals(to.sqlType());
        }

        /** Whether the names of variants become objects, because their enum has gained fields. No value is lost by that. */
        public boolean wrapsVariants() {
            boolean array = from.sqlType().equals("text[]");
            return (array || from.sqlType().equals("text")) && Shapes.isUnion(to.shape(), array);
        }

        /** Whether the stored values must be read to learn if they still fit. */
        public boolean changesShape() {
            return !changesType() && !to.shape().isEmpty() && !to.shape().equals(from.shape());
        }

        boolean becomesRequired() {
            return from.nullable() && !to.nullable();
        }

        /** Whether nulls stand in its way. */
        public boolean needsValues() {
            return becomesRequired() && !to.fillsStoredRows();
        }

        @Override
        public String subject() {
            return table.describe(to);
        }

        @Override
        public List<String> sql() {
            return Ddl.alterColumn(this, wrapsVariants() ? new Conversion(this).expression() : "null");
        }

        @Override
        public List<Guard> guards() {
            return Guards.of(this);
        }
    }

    /** Starts or stops reading a column as the mark of soft-deleted rows. Only the program acts on that. */
    record SoftDelete(Table table, TableColumn column, boolean starts) implements Step {
        @Override
        public String subject() {
            return table.describe(column);
        }

        @Override
        public List<String> sql() {
            return List.of();
        }

        @Override
        public List<Guard> guards() {
            return starts ? List.of() : List.of(Guards.revivedRows(table, column));
        }
    }

    /** Adds a constraint or an index. */
    record AddRule(Table table, Rule rule) implements Step {
        @Override
        public String subject() {
            return table.describe(rule instanceof Rule.Index index ? index.fields() : rule.columns());
        }

        @Override
        public List<String> sql() {
            return RuleDdl.add(table, rule);
        }

        @Override
        public List<Guard> guards() {
            return Guards.of(this);
        }
    }

    /** Gives a constraint or an index another name. */
    record RenameRule(Table table, Rule rule, String name) implements Step {
        @Override
        public String subject() {
            return table.describe(rule.columns());
        }

        @Override
        public List<String> sql() {
            return RuleDdl.rename(table, rule, name);
        }
    }

    /** Drops a constraint or an index. A primary key is dropped only to be replaced. */
    record DropRule(Table table, Rule rule) implements Step {
        @Override
        public String subject() {
            return table.describe(rule.columns());
        }

        @Override
        public List<String> sql() {
            return RuleDdl.drop(table, rule);
        }

        @Override
        public List<Guard> guards() {
            return rule instanceof Rule.PrimaryKey key ? List.of(Guards.changedKey(table, key)) : List.of();
        }

        @Override
        public List<String> warnings() {
            if (rule instanceof Rule.Readers) {
                return List.of(
                        table.describe()
                                + " is no longer a protocol: its parties no longer decide who reaches its rows. If that is not meant, put the protocol back.");
            }
            return rule instanceof Rule.Policies old ? Openings.of(old.access(), table) : List.of();
        }
    }
}
