package carrier.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The crash drill, with one fault of each kind. See docs/drills.md. */
class CrashDrillIT {
    private static Drill drill;

    @BeforeAll
    static void run(@TempDir Path scratch) throws Exception {
        drill = new Drill(scratch, 1);
        drill.run(Fault.values().length, System.out::println);
        System.out.print(Report.of(drill));
    }

    @AfterAll
    static void stop() {
        if (drill != null) {
            drill.close();
        }
    }

    @Test
    void nothingIsLostRepeatedOrLeaked() throws SQLException {
        try (Connection database = drill.site.database.connect()) {
            assertThat(drill.damage(database)).isEmpty();
        }
    }

    @Test
    void everyKindOfFaultMetWork() {
        assertThat(drill.strikes).extracting(Drill.Strike::fault).containsExactlyInAnyOrder(Fault.values());
        assertThat(drill.balancer.outcomes()).containsKeys("200", "201", "422", "503");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            An acknowledged transfer is lost | delete from transfers where id = :id
            An acknowledged transfer is lost | update transfers set id = gen_random_uuid() where id = :id
            A transfer happened twice | insert into transfers (org, serial, source, target, amount) select org, serial, source, target, amount from transfers where id = :id
            A transfer was refused or never asked for | update transfers set amount = amount + 1 where id = :id
            Money was made or lost | update accounts set balance = balance + 1 where number = 0
            A balance does not follow | update accounts set balance = balance + 2 * number - 1 where number < 2
            The effect of a transfer's job happened 0 times | delete from effects where transfer_id = :id and cause = 'job'
            The effect of a transfer's event happened 0 times | delete from effects where transfer_id = :id and cause = 'event'
            The effect of a transfer's job happened 2 times | insert into effects (org, transfer_id, cause) select org, id, 'job' from transfers where id = :id
            The effect of a transfer's event happened 2 times | insert into effects (org, transfer_id, cause) select org, id, 'event' from transfers where id = :id
            An effect has no transfer in its tenant | update effects set org = 'another' where transfer_id = :id
            A transfer has 0 events | delete from carrier.events where payload ->> 'id' = :id
            An event has no transfer | delete from transfers where id = :id
            A job is failed | update carrier.jobs set state = 'failed' where payload ->> 'id' = :id
            A subscriber missed a transfer | update transfers set id = gen_random_uuid() where id = :id
            A subscriber heard of a transfer that is not there | delete from transfers where id = :id
            The migrations ran | update accounts set migrations = migrations + 1
            """)
    void theAuditReportsDamage(String report, String damage) throws SQLException {
        String id =
                drill.ledger.acknowledged.values().iterator().next().get("id").asText();
        try (Connection database = drill.site.database.connect();
                Statement statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.execute(damage.replace(":id", "'" + id + "'"));
            assertThat(drill.damage(database)).anyMatch(found -> found.startsWith(report));
            database.rollback();
        }
    }
}
