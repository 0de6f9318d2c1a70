package carrier.schema.change;

import carrier.schema.layout.Table;
import java.util.function.UnaryOperator;

/**
 * A question to the stored rows that must have no answer before a step runs.
 *
 * @param query gives one text if something stands in the way, and otherwise no row
 * @param refusal says what stands in the way and what to do, given that text
 */
public record Guard(Table table, String query, UnaryOperator<String> refusal) {
    /** Keeps writers out, so that what the guard finds still holds when the step runs. */
    public String lock() {
        return "lock table " + table.sql() + " in share mode";
    }
}
