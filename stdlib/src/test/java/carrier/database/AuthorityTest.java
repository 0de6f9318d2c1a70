package carrier.database;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.eval.Isolation;
import carrier.postgres.TestDatabase;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The role and the settings that each statement runs with, on a pool of one connection. */
class AuthorityTest {
    private static final Database DATABASE = Database.open(TestDatabase.createForPlainOwner(), 1);
    private static final UUID USER = new UUID(0, 7);
    private static final String CALLER = "restricted|a,b|acme|" + USER + "|";
    private static final Query WHO = Query.read("""
            select case when current_user = session_user then 'login' else concat_ws('|', 'restricted',
              current_setting('carrier.current_roles'), current_setting('carrier.current_tenant'),
              current_setting('carrier.current_user'), current_setting('carrier.system')) end
            where ? is not null""", Bind.time(Instant.EPOCH));

    private final Work work = new Work(
            DATABASE,
            Services.EMPTY,
            new Identity("Auth", USER, "7", null, false, null, List.of("a", "x,admin", "b"), "acme", Map.of()),
            "test",
            Duration.ofMinutes(1));

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    @Test
    void theCallerHoldsPastTheDriversSwitchToPreparedStatementsAndLeavesNothingBehind() {
        for (int run = 0; run < 20; run++) {
            assertThat(who(WHO)).isEqualTo(CALLER);
            assertThat(Works.column(
                            DATABASE,
                            "select current_user = session_user and current_setting('carrier.current_tenant') = ''"))
                    .containsExactly("t");
        }
    }

    @Test
    void systemBlocksNestAndEnd() {
        List<String> seen = work.transaction(
                Isolation.READ_COMMITTED,
                () -> List.of(
                        who(WHO),
                        work.asSystem(null, () -> who(WHO)),
                        work.asSystem(null, () -> work.asSystem("other", () -> who(WHO))),
                        who(WHO.asPrivileged()),
                        who(WHO)));

        assertThat(seen).containsExactly(CALLER, "login", "restricted|a,b|other|" + USER + "|on", "login", CALLER);
    }

    @Test
    void aSwitchThatASavepointTookBackIsMadeAgain() {
        String seen = work.transaction(Isolation.READ_COMMITTED, () -> {
            who(WHO.asPrivileged());
            Works.failureOf(() -> work.attempt(() -> who(WHO) + who(Query.read("select (1 / 0)::text"))));
            Works.failureOf(() -> work.attempt(() -> {
                who(WHO);
                throw ProblemCode.CONFLICT.failure("Undone");
            }));
            return who(WHO);
        });

        assertThat(seen).isEqualTo(CALLER);
    }

    @Test
    void aSequelHasItsOwnRightsAndFailsWithItsStatement() {
        Works.script(DATABASE, "create table kept (n int); grant insert on kept to " + Authority.ROLE);
        Query insert = Query.of("insert into kept values (1)");
        Query change = Query.of("update kept set n = 2");

        Works.failureOf(() -> work.execute(insert.then(change)));
        work.execute(insert.then(change.asPrivileged()));

        assertThat(Works.column(DATABASE, "select n from kept")).containsExactly("2");
    }

    private String who(Query query) {
        return work.one(query, row -> row.text(0));
    }
}
