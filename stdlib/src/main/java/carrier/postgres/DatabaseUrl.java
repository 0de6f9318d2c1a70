package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;

/** A PostgreSQL database and the login to it. The password leaves only through {@link #properties()}. */
public final class DatabaseUrl {
    private final String hosts;
    private final String database;
    private final Map<String, String> properties;

    /** {@code hosts} is a comma-separated list of {@code host:port}; the properties are the JDBC driver's. */
    DatabaseUrl(String hosts, String database, Map<String, String> properties) {
        this.hosts = hosts;
        this.database = database;
        this.properties = Map.copyOf(properties);
    }

    /**
     * Reads a {@code postgres://}, {@code postgresql://} or {@code jdbc:postgresql:} URL.
     *
     * @throws Refusal if the text is none of these
     */
    public static DatabaseUrl parse(String text) {
        return UrlParser.parse(text);
    }

    /** The hosts and the database. The login and every parameter are in {@link #properties()}. */
    public String jdbcUrl() {
        return "jdbc:postgresql://" + hosts + "/"
                + URLEncoder.encode(database, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** A fresh copy of the driver's properties, with the user and the password. */
    public Properties properties() {
        Properties copy = new Properties();
        copy.putAll(properties);
        return copy;
    }

    public DatabaseUrl withDatabase(String name) {
        return new DatabaseUrl(hosts, name, properties);
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), properties());
    }

    /** Says why a connection to this database failed, and what to do. A pool's wrapping of the failure is seen through. */
    public Refusal explain(SQLException failure) {
        return new Refusal(new ConnectionFault(failure).describe(hosts, database, user()), failure);
    }

    @Override
    public String toString() {
        return "postgres://" + user() + "@" + hosts + "/" + database;
    }

    private String user() {
        return properties.getOrDefault("user", "");
    }
}
