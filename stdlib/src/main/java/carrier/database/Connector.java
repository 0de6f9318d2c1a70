package carrier.database;

import carrier.diagnostic.Refusal;
import carrier.postgres.DatabaseUrl;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.PGConnection;
import org.postgresql.ds.PGSimpleDataSource;

/** Makes the pool's connections, and refuses a server that Carrier cannot work with. */
@SuppressWarnings("serial") // It is never serialised.
final class Connector extends PGSimpleDataSource {
    private static final int OLDEST_VERSION = 15;

    /** The URL's own parameters win over these. */
    private static final Map<String, String> DEFAULTS = Map.of(
            "ApplicationName", "carrier",
            "assumeMinServerVersion", String.valueOf(OLDEST_VERSION),
            "connectTimeout", "5",
            "socketTimeout", "10",
            "cancelSignalTimeout", "2",
            "tcpKeepAlive", "true",
            // One careless query must not take the heap from every other request.
            "maxResultBuffer", "25percent",
            // Keeps the values of rows out of exceptions, and so out of the log.
            "logServerErrorDetail", "false");

    private final String jdbcUrl;
    private final Properties properties;

    Connector(DatabaseUrl url) {
        jdbcUrl = url.jdbcUrl();
        properties = url.properties();
        DEFAULTS.forEach(properties::putIfAbsent);
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection connection = new Driver().connect(jdbcUrl, properties);
        try {
            prepare(connection);
            return connection;
        } catch (SQLException | Refusal e) {
            connection.close();
            throw e;
        }
    }

    private static void prepare(Connection connection) throws SQLException {
        PGConnection driver = connection.unwrap(PGConnection.class);
        checkServer(connection.getMetaData().getDatabaseMajorVersion(), driver.getParameterStatus("server_encoding"));
        DriverTypes.register(connection);
        if (setZoneAndFindPooler(connection)) {
            // A pooler may not keep named statements apart.
            driver.setPrepareThreshold(0);
        }
    }

    /** The driver asks for the JVM's zone, and a pooler tracks that setting. It gives itself away by making up its process id. */
    static boolean setZoneAndFindPooler(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row =
                        statement.executeQuery("select pg_backend_pid(), set_config('TimeZone', 'UTC', false)")) {
            return row.next()
                    && row.getInt(1) != connection.unwrap(PGConnection.class).getBackendPID();
        }
    }

    static void checkServer(int majorVersion, String encoding) {
        if (majorVersion < OLDEST_VERSION) {
            throw new Refusal("The database runs on PostgreSQL " + majorVersion + ", and Carrier needs "
                    + OLDEST_VERSION + " or later. Upgrade the server, or point DATABASE_URL at a newer one.");
        }
        if (!encoding.equals("UTF8")) {
            throw new Refusal("The database has the encoding " + encoding + ", which cannot hold all text. Create one"
                    + " with `create database NAME encoding 'UTF8' template template0`, and name it in DATABASE_URL.");
        }
    }
}
