package carrier.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Types;
import java.util.UUID;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.Oid;
import org.postgresql.core.TypeInfo;
import org.postgresql.util.PGInterval;

/** Keeps the driver from looking types up in the catalog, which would cost a round trip in the middle of a request. */
final class DriverTypes {
    private DriverTypes() {}

    /** Tells a new connection of the built-in types that the driver does not know by heart. */
    static void register(Connection connection) throws SQLException {
        TypeInfo types = connection.unwrap(BaseConnection.class).getTypeInfo();
        types.addCoreType("uuid", Oid.UUID, Types.OTHER, UUID.class.getName(), Oid.UUID_ARRAY);
        types.addCoreType("interval", Oid.INTERVAL, Types.OTHER, PGInterval.class.getName(), Oid.INTERVAL_ARRAY);
        types.addCoreType("jsonb", Oid.JSONB, Types.OTHER, String.class.getName(), Oid.JSONB_ARRAY);
    }

    /** The name that the driver knows an SQL type by. */
    static String nameOf(String sqlType) {
        return switch (sqlType) {
            case "bigint" -> "int8";
            case "bigint[]" -> "int8[]";
            case "double precision" -> "float8";
            case "double precision[]" -> "float8[]";
            case "boolean" -> "bool";
            case "boolean[]" -> "bool[]";
            case FileEncoding.DOMAIN -> "jsonb";
            case FileEncoding.DOMAIN + "[]" -> "jsonb[]";
            default -> sqlType;
        };
    }
}
