package carrier.database;

import carrier.types.EnumType;
import carrier.types.Variant;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A variant as its name. One that a newer version of the program stored is kept as it is. */
record EnumEncoding(EnumType type) implements Encoding {
    @Override
    public String sqlType() {
        return "text";
    }

    @Override
    public String text(Object value) {
        return ((Variant) value).name();
    }

    @Override
    public @Nullable Object read(ResultSet results, int column) throws SQLException {
        String name = results.getString(column);
        if (name == null) {
            return null;
        }
        Variant known = type.variant(name);
        return known == null ? Variant.unknown(name) : known;
    }
}
