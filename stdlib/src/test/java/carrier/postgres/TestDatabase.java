package carrier.postgres;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Properties;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** Empty databases for tests, on one server that starts at the first call and ends with the JVM. */
public final class TestDatabase {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static DatabaseUrl server;

    static {
        // The driver sends the default zone when it connects, and PostgreSQL does not know all of Java's names.
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
    }

    private TestDatabase() {}

    /** A new database, with a superuser's login. */
    public static DatabaseUrl create() {
        String name = "test_" + COUNT.incrementAndGet();
        execute("create database " + name + " strategy file_copy");
        return server().withDatabase(name);
    }

    /** A new database, with the login of an owner who has no other right. */
    public static DatabaseUrl createForPlainOwner() {
        String name = "owned_" + COUNT.incrementAndGet();
        String password = UUID.randomUUID().toString();
        execute("create role " + name + " login password '" + password + "'");
        execute("create database " + name + " owner " + name + " strategy file_copy");
        return DatabaseUrl.parse(server().withDatabase(name).jdbcUrl() + "?user=" + name + "&password=" + password);
    }

    /** The value of DATABASE_URL that names this database, password included. */
    public static String environmentUrl(DatabaseUrl url) {
        Properties login = url.properties();
        return "postgres://" + encode(login.getProperty("user")) + ":" + encode(login.getProperty("password", "")) + "@"
                + url.jdbcUrl().substring("jdbc:postgresql://".length());
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static void execute(String sql) {
        try {
            Sql.execute(server(), sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static synchronized DatabaseUrl server() {
        if (server == null) {
            server = Boolean.getBoolean("carrier.testcontainers") ? startContainer() : startScratch();
        }
        return server;
    }

    private static DatabaseUrl startScratch() {
        EmbeddedPostgres scratch = EmbeddedPostgres.scratch();
        Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
        return scratch.url();
    }

    /** Testcontainers' driver starts the container, whose user and password are both "test". */
    private static DatabaseUrl startContainer() {
        try (Connection connection = DriverManager.getConnection("jdbc:tc:postgresql:17:///test?TC_DAEMON=true")) {
            String location = connection.getMetaData().getURL().replaceFirst("\\?.*", "");
            return DatabaseUrl.parse(location + "?user=test&password=test");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
