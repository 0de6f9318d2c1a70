package carrier.schema.layout;

import java.util.List;
import java.util.stream.Collectors;

/** Constants and small expressions, as DDL, guards and policies spell them. */
public final class SqlText {
    private SqlText() {}

    /** A string constant that means the same whatever {@code standard_conforming_strings} is, or a file's line ends. */
    public static String literal(String text) {
        String quoted = "'" + text.replace("'", "''") + "'";
        String escaped = quoted.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
        return escaped.equals(quoted) ? quoted : "E" + escaped;
    }

    /** A statement that runs a piece of PL/pgSQL. */
    public static String block(String code) {
        return "do " + dollarQuoted(" " + code + " ");
    }

    /** A function's body, between tags that it does not hold. */
    public static String dollarQuoted(String text) {
        String tag = "$body$";
        for (int i = 1; text.contains(tag); i++) {
            tag = "$body" + i + "$";
        }
        return tag + text + tag;
    }

    /** The two columns may be a {@code text} and a {@code uuid}. */
    public static String condition(Rule.OwnTenant rule) {
        return Names.quote(rule.column()) + "::text = " + Names.quote(rule.tenant()) + "::text";
    }

    public static String textArray(List<String> texts) {
        return texts.stream().map(SqlText::literal).collect(Collectors.joining(", ", "array[", "]::text[]"));
    }

    /** What an index holds of a column, without its order. */
    public static String expression(Rule.Part part) {
        String column = Names.quote(part.column());
        return part.form() == Rule.Form.LOWER_CASE ? "lower(" + column + ")" : column;
    }
}
