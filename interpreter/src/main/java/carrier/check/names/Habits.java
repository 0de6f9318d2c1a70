package carrier.check.names;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Carrier form of names that other languages have taught. */
public final class Habits {
    private static final Map<String, String> TYPES = Map.ofEntries(
            entry("str", "String"),
            entry("text", "String"),
            entry("varchar", "String"),
            entry("integer", "Int"),
            entry("long", "Int"),
            entry("i32", "Int"),
            entry("i64", "Int"),
            entry("bigint", "Int"),
            entry("number", "Float"),
            entry("double", "Float"),
            entry("f64", "Float"),
            entry("numeric", "Decimal"),
            entry("bigdecimal", "Decimal"),
            entry("money", "Decimal"),
            entry("boolean", "Bool"),
            entry("datetime", "Time"),
            entry("timestamp", "Time"),
            entry("instant", "Time"),
            entry("any", "Json"),
            entry("object", "Json"),
            entry("jsonb", "Json"),
            entry("unit", "Void"),
            entry("array", "T[]"),
            entry("list", "T[]"),
            entry("vec", "T[]"),
            entry("option", "T?"),
            entry("optional", "T?"),
            entry("dict", "Map<T>"),
            entry("hashmap", "Map<T>"),
            entry("record", "Map<T>"));

    private static final Map<String, String> VALUES = Map.ofEntries(
            entry("nil", "null"),
            entry("None", "null"),
            entry("undefined", "null"),
            entry("NULL", "null"),
            entry("True", "true"),
            entry("False", "false"),
            entry("print", "logs.info(message)"),
            entry("println", "logs.info(message)"),
            entry("console", "logs.info(message)"),
            entry("len", "array.length(items)"),
            entry("range", "array.range(start, end)"),
            entry("now", "time.now()"),
            entry("str", "\"${value}\""),
            entry("body", "input"),
            entry("process", "env(name)"));

    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            entry("len", "length"),
            entry("size", "length"),
            entry("count", "length"),
            entry("includes", "contains"),
            entry("append", "push"),
            entry("add", "push"),
            entry("reduce", "fold"),
            entry("some", "any"),
            entry("every", "all"),
            entry("sort", "sort_by"),
            entry("flatMap", "flat_map"),
            entry("toLowerCase", "lower"),
            entry("toUpperCase", "upper"),
            entry("startsWith", "starts_with"),
            entry("endsWith", "ends_with"),
            entry("strip", "trim"),
            entry("substring", "slice"),
            entry("update", "patch"),
            entry("insert", "create"),
            entry("list", "all"),
            entry("where", "all"),
            entry("remove", "delete"));

    private Habits() {}

    public static @Nullable String type(String name) {
        return help(TYPES.get(name.toLowerCase(Locale.ROOT)));
    }

    public static @Nullable String value(String name) {
        return help(VALUES.get(name));
    }

    /** What a namespace would call a function of this name. */
    public static String function(String name) {
        return FUNCTIONS.getOrDefault(name, name);
    }

    private static @Nullable String help(@Nullable String form) {
        return form == null ? null : "in Carrier this is `" + form + "`";
    }
}
