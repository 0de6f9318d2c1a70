package carrier.database;

import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.Values;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The row of a result that is being read. Columns count from 0, and the row is gone when its reader returns. */
public final class Row {
    private final ResultSet results;
    private final Work work;

    Row(ResultSet results, Work work) {
        this.work = work;
        this.results = results;
    }

    /** The column's value. A stored value that is not of the codec's type is an internal failure. */
    public @Nullable Object get(int column, ColumnCodec codec) {
        try {
            Object value = codec.read(results, column + 1);
            return value instanceof FileEncoding.Reference file ? file.readThrough(work) : value;
        } catch (SQLException | UnfitValue e) {
            throw Failure.internal(
                            "Column " + label(column) + " cannot be read as " + codec.type() + ": " + e.getMessage())
                    .withCause(e);
        }
    }

    /** The place of the first column with this name, in any case. */
    public int indexOf(String label) {
        try {
            return results.findColumn(label) - 1;
        } catch (SQLException e) {
            throw Failure.internal("The result has no column \"" + label + '"').withCause(e);
        }
    }

    public String text(int column) {
        return required(column, Scalar.STRING, String.class);
    }

    public @Nullable String optionalText(int column) {
        return (String) get(column, ColumnCodec.of(Scalar.STRING.optional()));
    }

    public long integer(int column) {
        return required(column, Scalar.INT, Long.class);
    }

    public boolean bool(int column) {
        return required(column, Scalar.BOOL, Boolean.class);
    }

    public UUID uuid(int column) {
        return required(column, Scalar.UUID, UUID.class);
    }

    public Instant time(int column) {
        return required(column, Scalar.TIME, Instant.class);
    }

    private <T> T required(int column, Scalar type, Class<T> kind) {
        return Values.as(kind, get(column, ColumnCodec.of(type)));
    }

    private String label(int column) {
        try {
            return '"' + results.getMetaData().getColumnLabel(column + 1) + '"';
        } catch (SQLException noSuchColumn) {
            return String.valueOf(column + 1);
        }
    }
}
