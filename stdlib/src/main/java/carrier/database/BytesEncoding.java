package carrier.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A {@code byte[]} as {@code bytea}. No Carrier type is stored so, but the chunks of files are. */
record BytesEncoding() implements Encoding {
    @Override
    public String sqlType() {
        return "bytea";
    }

    @Override
    public String text(Object value) {
        return "\\x" + HexFormat.of().formatHex((byte[]) value);
    }

    @Override
    public @Nullable Object read(ResultSet results, int column) throws SQLException {
        return results.getBytes(column);
    }
}
