package carrier.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            postgres://u:p@db.example.com:6543/shop                | u@db.example.com:6543/shop
            POSTGRESQL://u:p@db_1/shop?                            | u@db_1:5432/shop
            ` "postgres://u:p@db/shop" `                           | u@db:5432/shop
            'postgres://u@db/my%20shop'                            | u@db:5432/my shop
            postgres://u@db                                        | u@db:5432/u
            postgres://u@:5433/                                    | u@localhost:5433/u
            postgres://u:p@[::1]/shop                              | u@[::1]:5432/shop
            postgres://u:p@a:1,[fd00::2]:2,c/shop                  | u@a:1,[fd00::2]:2,c:5432/shop
            postgres://me@corp:p@db/shop                           | me@corp@db:5432/shop
            postgres://db/shop?user=me@corp&password=p@ss          | me@corp@db:5432/shop
            postgres://?host=a,::1&port=1,2&dbname=shop&user=u     | u@a:1,[::1]:2/shop
            jdbc:postgresql://db:5433/shop?user=u&password=p       | u@db:5433/shop
            jdbc:postgresql://u:p@db/shop                          | u@db:5432/shop
            jdbc:postgresql:shop?user=u                            | u@localhost:5432/shop
            """)
    void readsTheLocationAndShowsNoPassword(String url, String shown) {
        assertThat(DatabaseUrl.parse(url)).hasToString("postgres://" + shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"p@ss", "a/b", "12/b", "12?a=b", "a#b", "a:b", "100%", "%ff", "a+b", "a b", "é", "@a/b?c=d&e"})
    void takesARawPasswordAsItIs(String password) {
        DatabaseUrl url = DatabaseUrl.parse("postgres://u:" + password + "@db/shop?sslmode=require");

        assertThat(url.properties()).containsEntry("password", password).containsEntry("sslmode", "require");
        assertThat(url.jdbcUrl()).isEqualTo("jdbc:postgresql://db:5432/shop");
    }

    @Property(seed = "1", tries = 300)
    void takesAnyEncodedPassword(
            @ForAll @CharRange(from = ' ', to = 'я') @StringLength(min = 1, max = 30) String password) {
        String encoded = URLEncoder.encode(password, StandardCharsets.UTF_8);

        assertThat(DatabaseUrl.parse("postgres://u:" + encoded.replace("+", "%20") + "@db")
                        .properties())
                .containsEntry("password", password);
        assertThat(DatabaseUrl.parse("jdbc:postgresql://db/shop?password=" + encoded)
                        .properties())
                .containsEntry("password", password);
    }

    @Property(seed = "1")
    void readsOrRefusesAnyText(
            @ForAll @Chars({'a', '1', ':', '@', '/', '?', '&', '=', '%', ',', '[', ']'}) @StringLength(max = 12)
                    String rest) {
        try {
            assertThat(DatabaseUrl.parse("postgres://" + rest).jdbcUrl()).matches("jdbc:postgresql://.+:\\d+/.+");
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageContaining("DATABASE_URL");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sslmode=verify-ca&sslrootcert=/etc/ca.pem | sslrootcert       | /etc/ca.pem
            sslrootcert=system&ssl=true               | sslmode           | verify-full
            ssl=true&sslmode=verify-ca                | sslmode           | verify-ca
            sslmode=no-verify                         | sslmode           | require
            connect_timeout=3                         | connectTimeout    | 3
            channel_binding=require                   | channelBinding    | require
            pgbouncer=true                            | prepareThreshold  | 0
            target_session_attrs=read-write           | targetServerType  | primary
            """)
    void translatesParameters(String query, String property, String value) {
        assertThat(DatabaseUrl.parse("postgres://db/shop?" + query).properties())
                .containsEntry(property, value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mysql://u:secret@db/shop                      | not a PostgreSQL URL
            host=db password=secret                       | not a PostgreSQL URL
            postgres://u:secret/shop                      | cannot be read
            postgres://u:secret@db:port/shop              | cannot be read
            postgres://u:secret@db:70000/shop             | from 1 to 65535
            postgres://u:secret@/shop?host=/run/pg        | Unix socket
            postgres://u:secret@%2Frun%2Fpg/shop          | Unix socket
            """)
    void refusesWithoutQuotingTheText(String url, String reason) {
        assertThatThrownBy(() -> DatabaseUrl.parse(url))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("secret");
    }

    @Test
    void parametersAndOddNamesReachTheServer() throws SQLException {
        DatabaseUrl database = TestDatabase.create();
        Sql.execute(database, "create database \"a+b c/é?\"");
        DatabaseUrl url = DatabaseUrl.parse(TestDatabase.environmentUrl(database)
                        + "?application_name=my%20shop&options=-c%20work_mem%3D7MB&connection_limit=1")
                .withDatabase("a+b c/é?");

        assertThat(Sql.value(
                        url,
                        "select concat_ws(', ', current_database(), current_setting('application_name'),"
                                + " current_setting('work_mem'))"))
                .isEqualTo("a+b c/é?, my shop, 7MB");
    }
}
