package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Program;
import carrier.value.RecordValue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewPlansTest {
    @AutoClose
    private static final Sandbox SHOP = new Sandbox("""
            auth jwt Auth { issuer: "a" audience: "a" secret: "s" }
            model Cart { id: Int  org: String }
            policy Cart { tenant_field: org  read: authenticated  write: authenticated }
            model Line { id: Int  org: String  cart: Int @belongs_to(Cart)  deleted_at: Time? }
            policy Line { tenant_field: org  read: authenticated  write: authenticated }
            model Mark { id: Int  cart: Int @belongs_to(Cart) }
            model Gift { id: Int  cart: Int @belongs_to(Cart) }
            policy Gift { read: parent cart  write: parent cart }
            type Gifts { gifts: Gift[] @via(Gift.cart) }
            type Full { ...Gifts  lines: Line[] @via(Line.cart)  marks: { of: Cart? @via(Mark.cart) }[] @via(Mark.cart) }
            """).actAs("ada", "acme");

    @BeforeAll
    static void fill() {
        SHOP.sql(work -> work.execute(Query.script("""
                insert into carts (org) select 'acme' from generate_series(1, 10000);
                insert into lines (org, cart) select 'acme', 1 + n % 10000 from generate_series(1, 20000) n;
                insert into marks (cart) select 1 + n % 10000 from generate_series(1, 20000) n;
                insert into gifts (cart) select 1 + n % 10000 from generate_series(1, 20000) n;
                analyze""").asPrivileged()));
    }

    /** Enough runs for the driver and the server to settle on a prepared plan. */
    @ParameterizedTest
    @ValueSource(strings = {"transaction", "system"})
    void nestedRowsAreFoundByIndex(String block) {
        Program program =
                SHOP.checked(block + " { for n in array.range(0, 20) { Cart.all(limit: 10, as: \"Full\") } }");
        RecordValue none = RecordValue.EMPTY;
        long read = SHOP.work(
                program,
                work -> work.atomically(() -> {
                    long before = rowsRead(work);
                    program.routes().get(0).handler().call(work, none, none, none, null);
                    return (rowsRead(work) - before) / 20;
                }));
        assertThat(read).isBetween(80L, 200L);
    }

    private static long rowsRead(Work work) {
        String sql = "select sum(pg_stat_get_xact_tuples_returned(oid))::bigint from pg_class"
                + " where relnamespace = 'public'::regnamespace";
        return work.one(Query.script(sql), row -> row.integer(0));
    }
}
