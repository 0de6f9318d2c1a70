package carrier.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class TestDatabaseTest {
    private static final String RIGHTS =
            "select rolsuper or rolcreaterole or rolcreatedb or rolbypassrls from pg_roles where rolname = user";

    @Test
    void eachDatabaseIsEmpty() throws SQLException {
        Sql.execute(TestDatabase.create(), "create table notes ()");

        assertThat(Sql.value(TestDatabase.create(), "select to_regclass('notes')"))
                .isNull();
    }

    @Test
    void aPlainOwnerHasItsDatabaseAndNoOtherRight() throws SQLException {
        DatabaseUrl owner = DatabaseUrl.parse(TestDatabase.environmentUrl(TestDatabase.createForPlainOwner()));

        Sql.execute(owner, "create table notes ()");

        assertThat(Sql.value(owner, RIGHTS)).isEqualTo("f");
        assertThat(Sql.value(TestDatabase.create(), RIGHTS)).isEqualTo("t");
    }
}
