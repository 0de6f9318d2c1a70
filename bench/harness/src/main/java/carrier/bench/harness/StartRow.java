package carrier.bench.harness;

import java.time.Duration;
import java.util.Map;

/** From the start of a process to its first answer out of the database. */
record StartRow(double target) implements Row {
    @Override
    public String name() {
        return "start";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Contest contest = bench.contest();
        for (String name : bench.carrierAnd("javalin")) {
            // One start that is not counted brings the jar into the page cache.
            start(bench, name);
            contest.add(name, () -> start(bench, name));
        }
        return contest.run(name(), "ms", Map.of("javalin", target));
    }

    private static Sample start(Bench bench, String name) throws Exception {
        Request request = Workload.GET.request(0);
        long start = System.nanoTime();
        try (Service service = bench.launch(name)) {
            Sample sample = Sample.cost(Bench.millisSince(start));
            Duration used = service.process().cpu();
            // The answer that ended the wait could have been a refusal.
            service.json(request);
            return sample.withCpu(used, 1);
        }
    }
}
