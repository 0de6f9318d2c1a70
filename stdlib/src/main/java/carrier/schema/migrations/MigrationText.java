package carrier.schema.migrations;

import carrier.schema.change.Conversion;
import carrier.schema.change.Ddl;
import carrier.schema.change.Guard;
import carrier.schema.change.Guards;
import carrier.schema.change.Step;
import carrier.schema.change.StepText;
import carrier.schema.change.Trigrams;
import carrier.schema.layout.SqlText;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.List;
import java.util.Locale;

/** Writes steps as a file of SQL for people to read and edit. The guards are in the file, so an edit can answer them. */
final class MigrationText {
    private static final String HEADER = """
            -- Written by `carrier migrate generate`. It runs in one transaction.
            -- You may edit it until a database has run it.
            """;

    /** Stands for a guard's finding while its message is turned into a format. */
    private static final String FINDING = "\0";

    private final StringBuilder text = new StringBuilder(HEADER);
    private final List<Step> steps;

    private MigrationText(List<Step> steps) {
        this.steps = steps;
    }

    static String of(List<Step> steps) {
        MigrationText file = new MigrationText(steps);
        steps.forEach(file::write);
        return file.text.toString();
    }

    private void write(Step step) {
        String order = StepText.of(step);
        text.append('\n');
        comment(order.substring(0, 1).toUpperCase(Locale.ROOT) + order.substring(1) + ".");
        step.warnings().forEach(warning -> comment("WARNING: " + warning));
        if (step instanceof Step.AddColumn addition
                && !addition.guards().isEmpty()
                && !addition.column().identity()) {
            addRequired(addition.table(), addition.column());
        } else if (step instanceof Step.AlterColumn change) {
            alter(change);
        } else {
            if (!(step instanceof Step.AddRule addition && StepText.creates(steps, addition.table()))) {
                step.guards().forEach(this::guard);
            }
            step.sql().forEach(sql -> statement(Trigrams.concerns(step) ? Trigrams.ifAvailable(step, sql) : sql));
        }
    }

    /** The column starts out optional, which leaves a place to fill it. */
    private void addRequired(Table table, TableColumn column) {
        TableColumn optional = column.optional();
        statement(Ddl.addColumn(table, optional));
        alter(new Step.AlterColumn(table, optional, column));
    }

    private void alter(Step.AlterColumn change) {
        Table table = change.table();
        TableColumn to = change.to();
        if (change.changesShape() || change.wrapsVariants()) {
            comment("Carrier reads every stored value after this file. If some no longer fit, update them here.");
        }
        if (change.needsValues()) {
            comment("If there are rows without a value, fill them here:");
            comment("update " + table.sql() + " set " + to.sql() + " = ... where " + to.sql() + " is null;");
            guard(Guards.missingValues(change));
        }
        Conversion conversion = new Conversion(change);
        if (change.changesType() && !change.wrapsVariants()) {
            comment("To convert the values in another way, remove this check and change the `using` below.");
            statement(conversion.check());
        }
        Ddl.alterColumn(change, conversion.expression()).forEach(this::statement);
    }

    private void guard(Guard guard) {
        String format = guard.refusal().apply(FINDING).replace("%", "%%").replace(FINDING, "%s");
        statement(SqlText.block("declare found_ text; begin\n"
                + "  " + guard.lock() + ";\n"
                + "  found_ := (" + guard.query() + ");\n"
                + "  if found_ is not null then\n"
                + "    raise exception using message = format(" + SqlText.literal(format) + ", found_);\n"
                + "  end if;\n"
                + "end"));
    }

    private void comment(String line) {
        text.append("-- ").append(line.replaceAll("\\R", " ")).append('\n');
    }

    private void statement(String sql) {
        text.append(sql).append(";\n");
    }
}
