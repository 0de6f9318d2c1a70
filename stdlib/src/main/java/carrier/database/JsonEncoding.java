package carrier.database;

import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.types.Type;
import carrier.value.Failure;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Any value as {@code jsonb}. */
final class JsonEncoding implements Encoding {
    private final JsonWriter writer;
    private final JsonReader reader;

    JsonEncoding(Type type, JsonWriter writer) {
        this.writer = writer;
        reader = JsonReader.stored(type);
    }

    @Override
    public String sqlType() {
        return "jsonb";
    }

    @Override
    public String text(Object value) {
        return writer.text(value);
    }

    @Override
    public @Nullable Object read(ResultSet results, int column) throws SQLException {
        String json = results.getString(column);
        try {
            return json == null ? null : reader.read(json);
        } catch (Failure unfit) {
            throw new UnfitValue(unfit.reasonOrMessage());
        }
    }
}
