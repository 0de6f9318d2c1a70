package carrier.bench.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A user's 20 rows among a million of one tenant, against 20 among a thousand. It owns 5, is a member of 10, and sees 5
 * that are published. One process serves both sizes, as like models of bench/sharing.
 *
 * @param children whether it lists the children of those rows, of which each has one
 */
record SharedListRow(String name, boolean children) implements Row {
    private static final String THOUSAND = "thousand";
    private static final int OWN = 20;

    /** The user's rows lie at the end, where a scan in the order of the keys finds them last. */
    private static final String PARENTS = """
            insert into %1$s (id, company, owner_id, name, published)
            select ('%3$s' || 100000000000 + n)::uuid, 'company-0',
              ('%3$s' || 100000000000 + case when n > %2$d - 5 then 0 else n / 20 + 1 end)::uuid,
              'Row ' || n, n between %2$d - 9 and %2$d - 5
            from generate_series(1, %2$d) n""";

    private static final String MEMBERS = """
            insert into %1$s (id, parent_id, user_id)
            select id, id,
              ('%3$s' || 100000000000 + case when n between %2$d - 19 and %2$d - 10 then 0 else n / 20 + 1 end)::uuid
            from generate_series(1, %2$d) n, cast('%3$s' || 100000000000 + n as uuid) id""";

    @Override
    public Result run(Bench bench) throws Exception {
        String database = name.replace('-', '_');
        try (Service service = bench.launch(database, bench.serving("sharing"), bench.postgres.create(database));
                Connection connection = bench.postgres.connect(database)) {
            Bench.progress("Seeding a million shared rows");
            seed(connection, "projects", "shares", "tasks", 1_000);
            seed(connection, "boards", "seats", "cards", 1_000_000);
            Supplier<Request> few = lists(service, children ? "/tasks" : "/projects");
            Supplier<Request> many = lists(service, children ? "/cards" : "/boards");
            return bench.load
                    .contest(name, service, many, THOUSAND, few)
                    .run(name, "requests/s", Map.of(THOUSAND, Ledger.TARGET));
        }
    }

    private void seed(Connection connection, String parents, String members, String below, int rows)
            throws SQLException {
        try (Statement statement = connection.createStatement()) {
            // Foreign keys would be checked row by row.
            statement.execute("set session_replication_role = replica");
            statement.execute(PARENTS.formatted(parents, rows, Tables.KEY_PREFIX));
            statement.execute(MEMBERS.formatted(members, rows, Tables.KEY_PREFIX));
            if (children) {
                statement.execute(
                        "insert into " + below + " (id, parent_id, name) select id, id, name from " + parents);
            }
            statement.execute("vacuum (analyze) " + String.join(", ", parents, members, below));
        }
    }

    private static Supplier<Request> lists(Service service, String path) throws Exception {
        Request request = new Request(path, Tokens.clerk(0), null);
        JsonNode page = service.json(request);
        if (page.path("items").size() != OWN || page.at("/page_info/total").asInt() != OWN) {
            throw service.process().fault("did not list " + OWN + " rows at " + path + ": " + page);
        }
        return () -> request;
    }
}
