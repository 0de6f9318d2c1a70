package carrier.database;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A column that a statement would give.
 *
 * @param type as PostgreSQL spells it, such as {@code integer[]}. A domain counts as its base type, and an enum or an
 *     extension's kind of string as {@code text}
 */
public record ResultColumn(String label, String type) {
    /** The driver makes these names up for columns that count by themselves. */
    private static final Map<String, String> SERIALS =
            Map.of("smallserial", "int2", "serial", "int4", "bigserial", "int8");

    private static final String SPELLING = """
            select case when e.oid >= 16384 and e.typcategory in ('E', 'S') then 'text'
                        else format_type(coalesce(nullif(e.typbasetype, 0), e.oid), null) end
                   || case t.typcategory when 'A' then '[]' else '' end
            from pg_type t join pg_type e on e.oid = case t.typcategory when 'A' then t.typelem else t.oid end
            where t.typname = ?
            order by pg_type_is_visible(t.oid) desc
            """;

    public boolean isArray() {
        return type.endsWith("[]");
    }

    /** The type, or that of its elements. */
    public String elementType() {
        return type.replace("[]", "");
    }

    public boolean isJson() {
        return type.equals("json") || type.equals("jsonb");
    }

    /** Asks the server about a statement, which it parses and does not run. */
    static List<ResultColumn> of(PreparedStatement statement) throws SQLException {
        ResultSetMetaData description = statement.getMetaData();
        List<ResultColumn> columns = new ArrayList<>();
        Map<String, String> spellings = new HashMap<>();
        try (PreparedStatement lookup = statement.getConnection().prepareStatement(SPELLING)) {
            for (int column = 1; description != null && column <= description.getColumnCount(); column++) {
                String name = description.getColumnTypeName(column);
                String type = spellings.containsKey(name) ? spellings.get(name) : spell(lookup, name);
                spellings.put(name, type);
                columns.add(new ResultColumn(description.getColumnLabel(column), type));
            }
        }
        return columns;
    }

    private static String spell(PreparedStatement lookup, String driverName) throws SQLException {
        lookup.setString(1, SERIALS.getOrDefault(driverName, driverName.replaceFirst("^\".*\"\\.\"(.*)\"$", "$1")));
        try (ResultSet found = lookup.executeQuery()) {
            return found.next() ? found.getString(1) : driverName;
        }
    }
}
