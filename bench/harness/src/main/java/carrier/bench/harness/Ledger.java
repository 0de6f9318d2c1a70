package carrier.bench.harness;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** bench/protocols, on a database of its own. Row n has {@link Tables#key}, and the issuer n modulo their number. */
final class Ledger implements AutoCloseable {
    /** The target of both rows: at most twice the cost. */
    static final double TARGET = 0.5;

    private static final String INSTANCES = """
            insert into %s (id, state, version, parties, updated_at, title, amount)
            select id::uuid, 'open', 1,
              ('{"issuer": {"sub": ["' || issuer || '"]}, "payee": {"sub": ["' || payee || '"]}}')::jsonb,
              now(), 'Debt ' || n, n
            from %s""";
    private static final String DEBTS = """
            insert into debts (id, issuer, payee, state, title, amount)
            select id::uuid, issuer::uuid, payee::uuid, 'open', 'Debt ' || n, n from %s""";

    final Service service;
    private final Connection database;

    Ledger(Bench bench, String name) throws Exception {
        service = bench.launch(name, bench.serving("protocols"), bench.postgres.create(name));
        database = bench.postgres.connect(name);
    }

    /** The indexes are built afterwards, which is quicker. */
    void seedInstances(String table, int rows, int issuers) throws SQLException {
        String where = " from pg_indexes where tablename = '" + table + "' and indexdef like '%USING gin%'";
        List<String> indexes = Postgres.texts(database, "select indexdef" + where);
        for (String drop : Postgres.texts(database, "select 'drop index ' || indexname" + where)) {
            execute(drop);
        }
        execute(INSTANCES.formatted(table, series(rows, issuers)));
        execute("set maintenance_work_mem = '512MB'");
        for (String index : indexes) {
            execute(index);
        }
        execute("vacuum (analyze) " + table);
    }

    void seedDebts(int rows, int issuers) throws SQLException {
        execute(DEBTS.formatted(series(rows, issuers)));
        execute("vacuum (analyze) debts");
    }

    private static String series(int rows, int issuers) {
        return """
                (select n, '%1$s' || 100000000000 + n as id, '%1$s' || 100000000000 + n %% %3$d as issuer,
                  '%1$s' || 200000000000 + n / 20 as payee
                from generate_series(0, %2$d - 1) n) series""".formatted(Tables.KEY_PREFIX, rows, issuers);
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws SQLException {
        try (service) {
            database.close();
        }
    }
}
