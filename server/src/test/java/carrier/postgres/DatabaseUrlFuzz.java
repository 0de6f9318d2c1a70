package carrier.postgres;

import static carrier.fuzz.Oracle.require;

import carrier.fuzz.Seeds;
import carrier.fuzz.UrlFuzz;
import java.util.Properties;
import java.util.stream.Stream;
import org.postgresql.Driver;

/** {@code DATABASE_URL}. What Carrier accepts, the driver must read in the same way. */
public final class DatabaseUrlFuzz extends UrlFuzz {
    public DatabaseUrlFuzz() {
        super("postgres://");
    }

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("DatabaseUrlTest");
    }

    /** As in {@code postgres://u:p@db?user=me@corp}. */
    @Override
    protected boolean isAmbiguous(String password) {
        return password.matches("(?is).*@.*[?&](?:user|password|options|application_?name|ssl\\w+)=.*");
    }

    @Override
    protected Read read(String text) {
        DatabaseUrl url = DatabaseUrl.parse(text);
        // With a password, the driver looks for none in the user's files.
        Properties login = new Properties();
        login.setProperty("password", "unused");
        Properties understood = Driver.parseURL(url.jdbcUrl(), login);
        require(understood != null, "the driver cannot read it", url);
        require(url.toString().endsWith("/" + understood.getProperty("PGDBNAME")), "another database", understood);
        return new Read(url.properties().getProperty("password"), url + " " + url.jdbcUrl());
    }
}
