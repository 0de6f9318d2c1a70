package carrier.database;

import carrier.json.JsonWriter;
import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.FileType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PGobject;

/**
 * How the values of one type are stored. Every value is sent with its SQL type, nulls too, so a statement needs no
 * cast, and the driver never spends a round trip on asking for one.
 */
public final class ColumnCodec {
    /** For {@code byte[]}, which no Carrier type holds. */
    static final ColumnCodec BYTES = new ColumnCodec(Special.UNKNOWN, new BytesEncoding());

    private final Type type;
    private final Encoding encoding;
    private final String sqlType;
    private final boolean holdsFiles;

    private ColumnCodec(Type type, Encoding encoding) {
        this.type = type;
        this.encoding = encoding;
        this.sqlType = encoding.sqlType();
        this.holdsFiles = sqlType.startsWith(FileEncoding.DOMAIN);
    }

    public static ColumnCodec of(Type type) {
        return new ColumnCodec(type.bare(), encodingOf(type.bare()));
    }

    /** Any type as {@code jsonb}, written as a program may see it: without hidden fields. */
    public static ColumnCodec visibleJson(Type type) {
        return new ColumnCodec(type, new JsonEncoding(type, JsonWriter.of(type)));
    }

    private static Encoding encodingOf(Type type) {
        Type required = type.required();
        if (required instanceof EnumType enumType) {
            return new EnumEncoding(enumType);
        }
        if (required == FileType.FILE) {
            return new FileEncoding();
        }
        if (required instanceof Scalar scalar && scalar.isPlain()) {
            return new ScalarEncoding(scalar);
        }
        if (required instanceof ArrayType array && array.element().required().isPlain()) {
            return new ArrayEncoding(of(array.element()));
        }
        return new JsonEncoding(type, JsonWriter.stored(type));
    }

    public Type type() {
        return type;
    }

    /** As it is written in DDL or a cast: {@code bigint}, {@code text[]}, {@code jsonb}. */
    public String sqlType() {
        return sqlType;
    }

    boolean holdsFiles() {
        return holdsFiles;
    }

    /** Whether the column is a PostgreSQL array. */
    public boolean isArray() {
        return encoding instanceof ArrayEncoding;
    }

    /**
     * The codec of a list of these values as one PostgreSQL array, for {@code = any(?)} and {@code unnest(?)}. There
     * are no arrays of arrays, so where this column {@linkplain #isArray is an array} the list goes as {@code text[]},
     * and each element needs a cast to {@link #sqlType}.
     */
    public ColumnCodec list() {
        ColumnCodec element = isArray() ? new ColumnCodec(type, new AsText(encoding)) : this;
        return new ColumnCodec(type.array(), new ArrayEncoding(element));
    }

    public Bind bind(@Nullable Object value) {
        return new Bind(this, value);
    }

    /** The value as PostgreSQL reads it for this SQL type. The null of a required {@code Json} is JSON's, not SQL's. */
    public @Nullable String text(@Nullable Object value) {
        if (value == null) {
            return type == Scalar.JSON ? "null" : null;
        }
        return encoding.text(value);
    }

    void set(PreparedStatement statement, int parameter, @Nullable Object value) throws SQLException {
        if (value instanceof byte[] bytes) {
            statement.setBytes(parameter, bytes);
            return;
        }
        PGobject typed = new PGobject();
        typed.setType(DriverTypes.nameOf(sqlType));
        typed.setValue(text(value));
        statement.setObject(parameter, typed);
    }

    @Nullable
    Object read(ResultSet results, int column) throws SQLException {
        Object value = encoding.read(results, column);
        if (value == null && !type.isOptional() && results.wasNull()) {
            throw new UnfitValue("it holds NULL");
        }
        return value;
    }

    private record AsText(Encoding inner) implements Encoding {
        @Override
        public String sqlType() {
            return "text";
        }

        @Override
        public String text(Object value) {
            return inner.text(value);
        }

        @Override
        public @Nullable Object read(ResultSet results, int column) {
            throw new UnfitValue("a list of arrays can only be sent");
        }
    }
}
