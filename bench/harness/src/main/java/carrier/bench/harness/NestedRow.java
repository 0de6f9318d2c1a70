package carrier.bench.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Map;

/** A page of 20 rows with two {@code @via}, against the same page without them. More than three queries fail the run. */
record NestedRow() implements Row {
    private static final String PLAIN = "plain";
    private static final Request NESTED_PAGE = Request.get("/nested?count=false");
    private static final Request PLAIN_PAGE = Request.get("/plain?count=false");
    private static final int MOST_QUERIES = 3;
    private static final String SEED = """
            insert into clients (name) select 'Client ' || n from generate_series(1, 1000) n;
            insert into projects (client_id, name) select 1 + n % 1000, 'Project ' || n from generate_series(1, 20000) n;
            insert into tasks (project_id, title) select 1 + n % 20000, 'Task ' || n from generate_series(1, 100000) n;
            analyze""";

    @Override
    public String name() {
        return "nested";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Service service = bench.serve("nested", bench.postgres.create(name()));
                Connection database = bench.postgres.connect(name());
                Statement statement = database.createStatement()) {
            statement.execute(SEED);
            long queries = countQueries(bench, service);
            return bench.load
                    .contest(name(), service, () -> NESTED_PAGE, PLAIN, () -> PLAIN_PAGE)
                    .run(name(), "requests/s", Map.of())
                    .withNote("PostgreSQL logged " + queries + " queries for one page.");
        }
    }

    private static long countQueries(Bench bench, Service service) throws Exception {
        JsonNode items = service.json(NESTED_PAGE).path("items");
        if (items.size() != 20
                || items.at("/19/tasks").size() != 5
                || !items.at("/19/client").has("name")) {
            throw service.process().fault("did not nest the tasks and the client of 20 projects: " + items);
        }
        long queries = bench.postgres.statementsOf(() -> service.json(NESTED_PAGE)).stream()
                .filter(sql -> sql.contains("from \"public\"."))
                .count();
        if (queries == 0 || queries > MOST_QUERIES) {
            throw service.process().fault("read one page in " + queries + " queries");
        }
        return queries;
    }
}
