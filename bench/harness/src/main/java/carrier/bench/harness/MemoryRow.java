package carrier.bench.harness;

import java.util.List;
import java.util.Map;

/** The resident size, at the end of a second's load with every kind of request. */
record MemoryRow(double target) implements Row {
    @Override
    public String name() {
        return "memory";
    }

    @Override
    public List<Workload> workloads() {
        return List.of(Workload.values());
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Contest contest = bench.contest();
        for (Service service : bench.load.ready(bench.carrierAnd("javalin"))) {
            contest.add(service.name(), () -> {
                bench.load.run(service, bench.load.mix(workloads()), 1);
                return Sample.cost(service.process().residentMebibytes());
            });
        }
        return contest.run(name(), "MiB", Map.of("javalin", target));
    }
}
