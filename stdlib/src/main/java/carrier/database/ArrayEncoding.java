package carrier.database;

import carrier.value.Values;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A list as a PostgreSQL array of one dimension. */
record ArrayEncoding(ColumnCodec element) implements Encoding {
    /** In the result set of a JDBC array, column 1 is the index. */
    private static final int VALUE = 2;

    @Override
    public String sqlType() {
        return element.sqlType() + "[]";
    }

    @Override
    public String text(Object value) {
        StringJoiner array = new StringJoiner(",", "{", "}");
        for (Object item : Values.list(value)) {
            String text = element.text(item);
            array.add(text == null ? "NULL" : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return array.toString();
    }

    @Override
    public @Nullable Object read(ResultSet results, int column) throws SQLException {
        Array array = results.getArray(column);
        if (array == null) {
            return null;
        }
        List<@Nullable Object> items = new ArrayList<>();
        try (ResultSet elements = array.getResultSet()) {
            if (elements.getMetaData().getColumnType(VALUE) == Types.ARRAY) {
                throw new UnfitValue("it holds an array of more than one dimension");
            }
            while (elements.next()) {
                items.add(element.read(elements, VALUE));
            }
        }
        return items;
    }
}
