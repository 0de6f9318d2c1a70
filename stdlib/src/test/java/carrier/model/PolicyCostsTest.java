package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.DatabaseProxy;
import carrier.database.Query;
import carrier.model.store.Store;
import carrier.postgres.TestDatabase;
import carrier.program.Model;
import carrier.program.Program;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyCostsTest {
    @AutoClose
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.create());

    /** A larger pool makes spare connections when it likes, and the proxy would count their round trips. */
    @AutoClose
    private static final Sandbox FLEET = new Sandbox("""
            model Ship {
              id: Int
              line: String
              master: UUID
              name: String? @unique
              port: String? @belongs_to(Port)
              deleted_at: Time?
            }
            policy Ship { tenant_field: line  owner_field: master  write: owner  deleted: system }
            crud Ship at "/ships" { list: public  searchable { name } }
            model Port { id: String  line: String  deleted_at: Time? }
            policy Port { tenant_field: line  read: system  write: system }
            """, PROXY.url(), 1).actAs("ann", "a");

    @BeforeAll
    static void launch() {
        FLEET.run("system { Port.create({ id: \"p\" }) }\nShip.bulk_insert([{}, {}, {}])");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Ship.get(1)",
                "Ship.search(q: \"a\")",
                "Ship.create({ port: \"p\" })",
                "Ship.bulk_insert([{ port: \"p\" }, {}])",
                "Ship.upsert({ name: \"a\", port: \"p\" }, on: [\"name\"])",
                "Ship.patch(2, { port: \"p\" })",
                "Ship.update_all({ id: 2 }, { port: \"p\" })",
                "Ship.delete(3)"
            })
    void aPolicyAddsNoRoundTrip(String call) {
        assertThat(PROXY.roundTripsOf(() -> FLEET.run(call))).isEqualTo(1);
    }

    @Test
    void anAuditEntryAddsNoRoundTripHoweverOftenItsStatementHasRun() {
        Program program = FLEET.checked("");
        Model ship = program.models().get(0);
        Store ships = Models.link(program).store(ship).audited();
        Object[] values = new Object[ship.columns().size()];
        Arrays.fill(values, RecordValue.ABSENT);
        values[ship.column("port").index()] = "p";
        RecordValue row = new RecordValue(values);
        int runs = 12;

        assertThat(PROXY.roundTripsOf(() -> FLEET.work(program, work -> {
                    for (int run = 0; run < runs; run++) {
                        Object key = ships.inserts().create(work, row).get(0);
                        ships.updates().patch(work, key, row, null);
                        ships.deletions().delete(work, key);
                    }
                    return runs;
                })))
                .isEqualTo(3 * runs);
        assertThat(asCaller("select from carrier.audit_log")).isEqualTo(3L * runs);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delete from carrier.audit_log",
                "update carrier.audit_log set action = 'none'",
                "insert into carrier.audit_log (action, entity, entity_id, tenant, metadata, created_at) values ('a', 'b', 'c', 'a', '{}', now())"
            })
    void aCallersSqlCannotChangeTheAuditLog(String sql) {
        assertThatThrownBy(() -> asCaller(sql))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.reason()).contains("permission denied"));
    }

    private static long asCaller(String sql) {
        return FLEET.sql(work -> work.execute(Query.of(sql)));
    }
}
