package carrier.bench.harness;

import java.util.List;
import java.util.Map;

/** Requests a second, for one kind of request. */
record HttpRow(Workload workload, Map<String, Double> targets) implements Row {
    @Override
    public String name() {
        return workload.label();
    }

    @Override
    public List<Workload> workloads() {
        return List.of(workload);
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Contest contest = bench.contest();
        for (Service service : bench.load.ready(bench.carrierAnd("javalin", "fastify", "hono"))) {
            contest.add(
                    service.name(), () -> bench.load.run(service, bench.load.mix(workloads()), bench.options.seconds));
        }
        if (workload != Workload.HELLO && bench.options.includes("pgbench")) {
            contest.add("pgbench", () -> bench.load.pgbench(workload));
        }
        return contest.run(name(), "requests/s", targets);
    }
}
