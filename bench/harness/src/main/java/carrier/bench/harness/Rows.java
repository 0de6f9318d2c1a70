package carrier.bench.harness;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every row with its targets, in the order of a run. */
final class Rows {
    // `memory` comes before the rows that give Carrier's JVM work which the peer's does not get.
    private static final List<Row> ALL = List.of(
            new HttpRow(Workload.HELLO, Map.of("javalin", 0.9)),
            new HttpRow(Workload.GET, Map.of("javalin", 0.9, "fastify", 1.15, "hono", 2.5)),
            new HttpRow(Workload.LIST, Map.of("javalin", 0.9, "fastify", 1.15, "hono", 2.2)),
            new HttpRow(Workload.CREATE, Map.of("javalin", 1.3)),
            new HttpRow(Workload.POLICY, Map.of("javalin", 1.5)),
            new MemoryRow(0.8),
            new StartRow(0.67),
            new ComputeRow("fib", 30, 1, 2),
            new ComputeRow("records", 50, 50, 1.5),
            new JobsRow(1),
            new JobDelayRow(),
            new TableGrowthRow("get-growth", Workload.GET),
            new TableGrowthRow("cursor-growth", Workload.LIST),
            new TableGrowthRow("policy-growth", Workload.POLICY),
            new JobsGrowthRow(),
            new PermissionRow(),
            new PartyListRow(),
            new SharedListRow("shared-list", false),
            new SharedListRow("children-list", true),
            new NestedRow(),
            new IdleStreamsRow(),
            new FanOutRow(),
            new LargeFileRow(),
            new SlowDownloadsRow(),
            new CheckRow(),
            new ReloadRow(),
            new EditorRow("diagnostics", false, 200),
            new EditorRow("completion", true, 100),
            new TestsRow());

    /** Those of docs/drills.md, which run only when they are named. */
    private static final List<Row> DRILLS =
            List.of(new FloodRow(), new BulkRow(), new SlowClientsRow(), new LoginsRow(), new ReloadsRow());

    private Rows() {}

    static List<String> names() {
        return Stream.concat(ALL.stream(), DRILLS.stream()).map(Row::name).toList();
    }

    /** The rows with these names, or all but the drills if there is no name. */
    static List<Row> named(List<String> names) {
        for (String name : names) {
            if (!names().contains(name)) {
                throw new Fault("There is no row `" + name + "`. The rows are " + String.join(", ", names()) + ".");
            }
        }
        return names.isEmpty()
                ? ALL
                : Stream.concat(ALL.stream(), DRILLS.stream())
                        .filter(row -> names.contains(row.name()))
                        .toList();
    }
}
