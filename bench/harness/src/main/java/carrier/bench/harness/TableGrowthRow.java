package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Carrier on ten times the rows, against itself. A list is read by cursor, from the middle of its category. */
record TableGrowthRow(String name, Workload workload) implements Row {
    /** The name of Carrier at the smaller size, as a peer. */
    static final String TENTH = "tenth";

    @Override
    public List<Workload> workloads() {
        return List.of(workload);
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Service carrier = bench.load.ready(bench.carrierAnd()).get(0);
        int rows = bench.options.tableRows;
        Supplier<Request> small = requests(bench, carrier, rows);
        Supplier<Request> large = bench.tables.withTenTimesTheRows(() -> requests(bench, carrier, rows * 10));
        if (workload == Workload.LIST) {
            bench.warmUp(carrier, "cursors", seconds -> bench.load.run(carrier, small, seconds));
        }
        Contest contest = bench.contest();
        contest.add(
                Result.CARRIER,
                () -> bench.tables.withTenTimesTheRows(() -> bench.load.run(carrier, large, bench.options.seconds)));
        contest.add(TENTH, () -> bench.load.run(carrier, small, bench.options.seconds));
        return contest.run(name, "requests/s", Map.of());
    }

    private Supplier<Request> requests(Bench bench, Service carrier, int rows) throws Exception {
        if (workload != Workload.LIST) {
            return () -> workload.request(bench.random.nextInt(rows));
        }
        int middlePage = rows / Tables.CATEGORIES / 20 / 2;
        List<Request> pages = new ArrayList<>();
        for (int category = 0; category < Tables.CATEGORIES; category++) {
            String path = workload.request(category).path();
            JsonNode page = carrier.json(Request.get(path + "&count=false&page=" + middlePage));
            pages.add(Request.get(path + "&cursor="
                    + URLEncoder.encode(page.at("/page_info/next_cursor").asText(), UTF_8)));
        }
        return () -> pages.get(bench.random.nextInt(pages.size()));
    }
}
