package carrier.schema.layout;

import carrier.program.Column;
import carrier.program.Model;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names of what Carrier makes for a model. A name is readable words and a digest of all that it stands for, so names
 * stay distinct when the words run together or are cut to PostgreSQL's 63 bytes.
 */
public final class Names {
    private static final int LONGEST = 63;

    private Names() {}

    /** An identifier as it stands in SQL. */
    public static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    /** A model's table as it stands in SQL, with its schema. */
    public static String table(String table) {
        return "\"public\"." + quote(table);
    }

    /** A function of Carrier's as it stands in SQL, with its schema. */
    public static String function(String name) {
        return "\"carrier\"." + quote(name);
    }

    public static String primaryKey(String table) {
        return generated(table, List.of(), "pkey");
    }

    /**
     * A unique index. It is on {@link RowSecurity#columns}, each {@code String} one in {@code lower(…)} where case is
     * ignored, and {@code where <soft-delete column> is null} if the model has one.
     */
    public static String unique(Model model, Model.Unique unique) {
        return generated(model.table(), of(RowSecurity.columns(model, unique)), unique.ignoreCase() ? "ikey" : "key");
    }

    public static String foreignKey(String table, String column) {
        return generated(table, List.of(column), "fkey");
    }

    /** The index of {@code @index} or {@code index(a, b)}. */
    public static String index(Model model, List<Column> columns) {
        return generated(model.table(), of(RowSecurity.perTenant(model, columns)), "idx");
    }

    /** The unique index on the tenant and the key, which foreign keys refer to. */
    static String tenantKey(Model model) {
        return generated(model.table(), of(RowSecurity.perTenant(model, List.of(model.key()))), "tkey");
    }

    /** The {@code CHECK} that keeps a {@code @belongs_to} of a model whose key is its tenant to the row's own tenant. */
    public static String ownTenant(String table, String column) {
        return generated(table, List.of(column), "tenant");
    }

    /** It changes with any name that the function's text holds. */
    static String finder(Model model, Column column, Finders.Kind kind, List<String> policyColumns) {
        List<String> columns = Stream.concat(
                        Stream.of(column.name(), model.key().name()), policyColumns.stream())
                .toList();
        return generated(model.table(), columns, kind.name().toLowerCase(Locale.ROOT));
    }

    /** An index of only the rows with some values. Those may be any text, so the name holds a digest of them. */
    static String partial(String table, List<Column> columns, List<Grant.Match> only, String kind) {
        String values = only.stream().map(Grant.Match::sql).collect(Collectors.joining(" and "));
        return generated(
                table,
                Stream.concat(of(columns).stream(), Stream.of("where", digest(values)))
                        .toList(),
                kind);
    }

    /** The {@code CHECK} that keeps a column to its enum's variants. */
    public static String check(String table, String column) {
        return generated(table, List.of(column), "check");
    }

    /** The columns of each constraint and index that can refuse a row of the model, by its name. */
    public static Map<String, List<Column>> constraints(Model model) {
        Map<String, List<Column>> columns = new HashMap<>();
        columns.put(primaryKey(model.table()), List.of(model.key()));
        columns.put(tenantKey(model), List.of(model.key()));
        model.uniques().forEach(unique -> columns.put(unique(model, unique), unique.columns()));
        model.indexes().forEach(index -> columns.put(index(model, index), index));
        for (Column column : model.columns()) {
            columns.put(foreignKey(model.table(), column.name()), List.of(column));
            columns.put(ownTenant(model.table(), column.name()), List.of(column));
            columns.put(check(model.table(), column.name()), List.of(column));
            columns.put(index(model, List.of(column)), List.of(column));
        }
        return columns;
    }

    /** The name of something of a kind, on a table and some of its columns. */
    public static String generated(String table, List<String> columns, String kind) {
        String whole = table + "\0" + String.join("\0", columns) + "\0" + kind;
        String suffix = "_" + kind + "_" + digest(whole);
        String words = columns.isEmpty() ? table : table + "_" + String.join("_", columns);
        return cut(words, LONGEST - suffix.length()) + suffix;
    }

    private static String digest(String text) {
        long digest =
                UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getMostSignificantBits();
        return HexFormat.of().toHexDigits((int) (digest >>> 32));
    }

    /** The longest start of a name that fits in so many bytes of UTF-8. */
    private static String cut(String name, int bytes) {
        String start = name;
        while (start.getBytes(StandardCharsets.UTF_8).length > bytes) {
            start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
        }
        return start;
    }

    private static List<String> of(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }
}
