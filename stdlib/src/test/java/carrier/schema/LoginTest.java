package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.AuthTables;
import carrier.database.Database;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Logins that do not own their database, or did not make its tables. */
class LoginTest {
    private static final String NOTES = "model Note { id: Int  org: String }\n";

    private final DatabaseUrl ownerUrl = TestDatabase.createForPlainOwner();
    private final DatabaseUrl guestUrl = TestDatabase.createForPlainOwner().withDatabase(userOf(ownerUrl));
    private final Database admin = Database.open(TestDatabase.create().withDatabase(userOf(ownerUrl)), 1);

    @AfterEach
    void close() {
        admin.close();
    }

    /** A plain owner has the name of its database. */
    private static String userOf(DatabaseUrl url) {
        return url.properties().getProperty("user");
    }

    private static List<String> apply(DatabaseUrl url, String declarations) {
        try (Database database = Database.open(url, 1)) {
            return TestSchema.apply(database, Programs.of(declarations), List.of(AuthTables.TABLES));
        }
    }

    @Test
    void oneThatDoesNotOwnTheDatabaseIsRefusedOnlyWhatNeedsTheRestrictedRole() {
        String guest = userOf(guestUrl);
        String wayForward = "alter database " + userOf(ownerUrl) + " owner to " + guest;
        Works.script(admin, "grant create on database %s to %s".formatted(userOf(ownerUrl), guest));
        Works.script(admin, "grant create on schema public to " + guest);

        assertThat(apply(guestUrl, NOTES)).isEmpty();
        for (String need : List.of(PolicyCase.BY_TENANT, PolicyCase.RAW_SQL)) {
            assertThatThrownBy(() -> apply(guestUrl, NOTES + need))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining(wayForward);
        }

        Works.script(admin, wayForward);
        assertThat(apply(guestUrl, NOTES + PolicyCase.BY_TENANT)).isEmpty();
    }

    @Test
    void aNewOwnerGetsTheLoginsPolicy() {
        String program = NOTES + PolicyCase.BY_TENANT;
        apply(ownerUrl, program);
        Works.script(admin, "insert into notes (org) values ('a'), ('b')");
        Works.script(admin, "reassign owned by " + userOf(ownerUrl) + " to " + userOf(guestUrl));

        assertThat(apply(guestUrl, program)).singleElement().asString().contains("another database user");

        try (Database database = Database.open(guestUrl, 1)) {
            assertThat(Works.column(database, "select org from notes order by 1"))
                    .containsExactly("a", "b");
        }
    }
}
