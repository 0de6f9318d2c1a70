package carrier.bench.harness;

import java.util.Map;

/** Jobs a second, with four workers on each side. */
record JobsRow(double target) implements Row {
    @Override
    public String name() {
        return "jobs";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Contest contest = bench.contest();
        for (String name : bench.carrierAnd(JobQueue.GRAPHILE)) {
            JobQueue queue = JobQueue.warm(bench, name);
            contest.add(name, () -> queue.drain(bench.options.jobs));
        }
        return contest.run(name(), "jobs/s", Map.of(JobQueue.GRAPHILE, target));
    }
}
