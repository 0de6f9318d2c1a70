package carrier.bench.harness;

import java.util.Map;

/** From the commit that enqueues one job for idle workers to the commit of that job's row. */
record JobDelayRow() implements Row {
    private static final int JOBS = 40;
    private static final String DELAYS = """
            select 1000 * extract(epoch from pg_xact_commit_timestamp(receipts.xmin) - pg_xact_commit_timestamp(entry.xmin))
            from receipts join carrier.audit_log entry on entity_id = number::text""";

    @Override
    public String name() {
        return "job-delay";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Contest contest = bench.contest();
        for (String name : bench.carrierAnd(JobQueue.GRAPHILE)) {
            JobQueue queue = JobQueue.warm(bench, name);
            contest.add(name, () -> {
                queue.reset();
                for (int number = 1; number <= JOBS; number++) {
                    queue.enqueue(number, 1, 0);
                    Thread.sleep(20);
                    queue.awaitReceipts(number, 20);
                }
                double[] delays = bench.postgres.texts(DELAYS).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                queue.reset();
                return Sample.cost(Statistics.median(delays)).withP99(Statistics.quantile(0.99, delays));
            });
        }
        return contest.run(name(), "ms", Map.of());
    }
}
