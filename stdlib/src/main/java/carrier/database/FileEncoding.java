package carrier.database;

import carrier.json.JsonWriter;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file as the reference that its row holds. It is written once {@link FileWrites} has stored the bytes. */
final class FileEncoding implements Encoding {
    static final String DOMAIN = "carrier.file";

    private static final RecordType REFERENCE = RecordType.inline(List.of(
            Field.of("id", Scalar.UUID),
            Field.of("name", Scalar.STRING),
            Field.of("content_type", Scalar.STRING),
            Field.of("size", Scalar.INT),
            Field.of("sha256", Scalar.STRING)));

    /** What is read, until a unit of work gives it a way to the bytes. */
    record Reference(UUID id, String name, String contentType, long size, String sha256) {
        static Reference to(UUID id, FileValue file) {
            return new Reference(id, file.name(), file.contentType(), file.size(), file.sha256());
        }

        FileValue readThrough(Work work) {
            return new FileValue(name, contentType, size, sha256, new StoredFile(id, size, work));
        }
    }

    private final JsonEncoding json = new JsonEncoding(REFERENCE, JsonWriter.stored(REFERENCE));

    @Override
    public String sqlType() {
        return DOMAIN;
    }

    @Override
    public String text(Object value) {
        Reference file = (Reference) value;
        return json.text(new RecordValue(file.id(), file.name(), file.contentType(), file.size(), file.sha256()));
    }

    /** SQL may have written the name and the type, which go into headers. */
    @Override
    public @Nullable Object read(ResultSet results, int column) throws SQLException {
        if (!(json.read(results, column) instanceof RecordValue fields)) {
            return null;
        }
        String sha256 = Values.as(String.class, fields.get(4));
        if (!sha256.chars().allMatch(HexFormat::isHexDigit)) {
            throw new UnfitValue("it holds a digest that is not in hex");
        }
        return new Reference(
                Values.as(UUID.class, fields.get(0)),
                FileLabels.name(Values.as(String.class, fields.get(1))),
                FileLabels.contentType(Values.as(String.class, fields.get(2))),
                Values.integer(fields.get(3)),
                sha256);
    }
}
