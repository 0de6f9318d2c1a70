package carrier.schema.change;

import carrier.schema.layout.SqlText;

/**
 * How a migration file changes the type of a column. A value is converted by way of its text, and only if converting it
 * back gives the same, so nothing is rounded or cut off.
 */
public record Conversion(Step.AlterColumn change) {
    /** The new value of a row. */
    public String expression() {
        if (change.wrapsVariants()) {
            return wrapped(change.to().sql());
        }
        return hasMeaning() ? cast(change.to().sql(), change.to().sqlType()) : "null";
    }

    /** A {@code using} may hold no subquery, so the items of an array are wrapped in its text. */
    private String wrapped(String column) {
        return change.from().sqlType().endsWith("[]")
                ? "regexp_replace(to_jsonb(" + column + ")::text, '\"[A-Za-z0-9_]+\"', "
                        + SqlText.literal("{\"type\": \\&}") + ", 'g')::jsonb"
                : "case when " + column + " is not null then jsonb_build_object('type', " + column + ") end";
    }

    /** A statement that fails if a stored value would not survive. */
    public String check() {
        String table = change.table().sql();
        String message = change.subject() + " has values that cannot be changed from "
                + change.from().sqlType() + " to " + change.to().sqlType() + " without loss. Correct those rows, or"
                + " remove this check and convert them in the `using` that follows it.";
        return SqlText.block("begin\n"
                + "  lock table " + table + " in share mode;\n"
                + "  if exists (select from " + table + " where "
                + cast(expression(), change.from().sqlType()) + " is distinct from "
                + change.to().sql() + ") then\n"
                + "    raise data_exception;\n"
                + "  end if;\n"
                + "exception when data_exception then\n"
                + "  raise exception using message = " + SqlText.literal(message) + ";\n"
                + "end");
    }

    /** The text of JSON or of an array is a notation, and not the value. */
    private boolean hasMeaning() {
        String from = change.from().sqlType();
        String to = change.to().sqlType();
        return !from.equals("jsonb") && !to.equals("jsonb") && from.endsWith("[]") == to.endsWith("[]");
    }

    private static String cast(String value, String type) {
        return value + "::text" + (type.equals("text") ? "" : "::" + type);
    }
}
