package carrier.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionFaultTest {
    private static final DatabaseUrl DATABASE = TestDatabase.create();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            password=not-the-secret | refused the password of user
            password=               | wants a password
            dbname=absent           | has no database "absent". Create it
            sslmode=require         | (The server does not support SSL). Check sslmode
            options=-c%20colour=red | (unrecognized configuration parameter "colour")
            """)
    void namesWhatTheServerObjectsTo(String parameter, String explanation) {
        DatabaseUrl url = DatabaseUrl.parse(TestDatabase.environmentUrl(DATABASE) + "?" + parameter);
        SQLException failure = catchThrowableOfType(SQLException.class, url::connect);

        assertThat(url.explain(failure))
                .hasMessageContaining(explanation)
                .hasMessageNotContaining("not-the-secret")
                .hasMessage(url.explain(new SQLTransientConnectionException("pool timed out", failure))
                        .getMessage());
    }

    @Test
    void namesAServerThatIsNotThere() throws IOException {
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String host = "127.0.0.1:" + reserved.getLocalPort();
            DatabaseUrl url = DatabaseUrl.parse("postgres://u:secret@" + host + "/shop");

            assertThat(url.explain(catchThrowableOfType(SQLException.class, url::connect)))
                    .hasMessage("PostgreSQL at " + host
                            + " cannot be reached. Start it, or check the host and the port in DATABASE_URL.");
        }
    }

    @Test
    void namesAnUnknownHost() {
        SQLException failure = new SQLException("The connection attempt failed.", new UnknownHostException("db"));

        assertThat(DatabaseUrl.parse("postgres://u:secret@db/shop").explain(failure))
                .hasMessage("The host name of PostgreSQL at db:5432 is not known. Check the host in DATABASE_URL.");
    }
}
