package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.ListParameters;
import carrier.model.store.Pages;
import carrier.postgres.TestDatabase;
import carrier.program.Crud;
import carrier.program.Program;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CostsTest {
    @AutoClose
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.create());

    /** A larger pool makes spare connections when it likes, and the proxy would count their round trips. */
    @AutoClose
    private static final Sandbox FLEET = new Sandbox("""
            model Port { id: String  deleted_at: Time? }
            model Ship {
              id: Int
              name: String? @unique
              port: String? @belongs_to(Port)
              tons: Int?
              version: Int @version
              deleted_at: Time?
            }
            crud Ship at "/ships" { list: public  list_defaults { page_size: 10 sort: "tons" direction: desc } }
            """, PROXY.url(), 1);

    @BeforeAll
    static void launch() {
        FLEET.run("""
                Port.create({ id: "p" })
                Ship.bulk_insert(array.map(array.range(0, 20000), n => { tons: if n % 2 == 0 { n % 4 } else { null } }))
                """);
        FLEET.sql(work -> work.execute(Query.script("analyze")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Ship.get(1)",
                "Ship.find({ name: \"a\" })",
                "Ship.search()",
                "Ship.search(page: 99999)",
                "Ship.create({ port: \"p\" })",
                "Ship.bulk_insert([{ port: \"p\" }, {}])",
                "Ship.upsert({ name: \"a\", port: \"p\" }, on: [\"name\"])",
                "Ship.patch(2, { port: \"p\" }, expected_version: 1)",
                "Ship.update_all({ id: 3 }, { port: \"p\" })",
                "Ship.delete(4)"
            })
    void aCallIsOneRoundTrip(String call) {
        assertThat(PROXY.roundTripsOf(() -> FLEET.run(call))).isEqualTo(1);
    }

    /** The pages are deep among equal values, at the last values, and deep among nulls. */
    @ParameterizedTest
    @CsvSource({"700", "999", "1700"})
    void aPageAfterACursorReadsFewRowsAtAnyDepth(long page) {
        Program program = FLEET.checked("");
        Crud crud = program.cruds().get(0);
        ListParameters parameters = new ListParameters(crud.model(), crud.listing());
        Pages pages = Models.link(program).store(crud.model()).pages();
        long read = FLEET.work(
                program,
                work -> work.atomically(() -> {
                    RecordValue first = pages.read(work, parameters.read(Map.of("page", page)::get));
                    String cursor = Values.string(Values.record(first.get(1)).get(4));
                    long before = rowsRead(work);
                    // Enough runs for the driver and the server to settle on a prepared plan.
                    for (int run = 0; run < 20; run++) {
                        pages.read(work, parameters.read(Map.of("cursor", cursor)::get));
                    }
                    return (rowsRead(work) - before) / 20;
                }));
        assertThat(read).isBetween(10L, 40L);
    }

    private static long rowsRead(Work work) {
        String sql = "select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables where relname = 'ships'";
        return work.one(Query.script(sql), row -> row.integer(0));
    }
}
