package carrier.schema;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Callers;
import carrier.database.Identity;
import carrier.database.Query;
import carrier.database.Work;
import carrier.value.Failure;
import java.util.List;

/** Runs SQL for a caller, as a program's raw SQL runs. */
abstract class PolicyCase extends SchemaCase {
    static final Identity ANN = Callers.of("ann", "a");
    static final Identity BOB = Callers.of("bob", "a");
    static final Identity EVE = Callers.of("eve", "b");
    static final Identity ADMIN = Callers.of("admin", "a", "admin");

    static final String BY_TENANT = "policy Note { tenant_field: org }\n";

    static final String RAW_SQL = "action clear() -> Int { return sql.exec(\"delete from notes\") }\n";

    List<String> read(Identity caller, String query) {
        return Callers.column(database, caller, query);
    }

    long write(Identity caller, String sql) {
        try (Work work = Callers.work(database, caller)) {
            return work.execute(Query.of(sql));
        }
    }

    void assertDenied(Identity caller, String sql, String reason) {
        assertThatThrownBy(() -> write(caller, sql)).isInstanceOf(Failure.class).hasStackTraceContaining(reason);
    }
}
