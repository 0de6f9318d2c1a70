package carrier.bench.harness;

import java.util.Map;

/** Jobs a second at the head of a queue that is ten times as long as that of `jobs`. */
record JobsGrowthRow() implements Row {
    // Copies of a job that Carrier enqueued, since enqueuing so many would take most of the row's time.
    private static final String FILL = """
            insert into carrier.jobs select copy.* from carrier.jobs job, generate_series(1, %d) n,
              jsonb_populate_record(job, jsonb_build_object('id', '00000000-0000-4000-8000-' || 100000000000 + n,
                'payload', jsonb_build_object('number', n), 'run_at', now() - interval '1 minute' + n * interval '1 us')) copy""";
    private static final String RATE = """
            select (count(*) - 1) / extract(epoch from max(committed) - min(committed))
            from (select pg_xact_commit_timestamp(xmin) as committed from receipts order by 1 limit %d) head""";

    @Override
    public String name() {
        return "jobs-growth";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        JobQueue queue = JobQueue.warm(bench, Result.CARRIER);
        Contest contest = bench.contest();
        contest.add(Result.CARRIER, () -> head(queue, bench.options.jobs * 10));
        contest.add(TableGrowthRow.TENTH, () -> head(queue, bench.options.jobs));
        return contest.run(name(), "jobs/s", Map.of());
    }

    private static Sample head(JobQueue queue, int waiting) throws Exception {
        Postgres postgres = queue.bench().postgres;
        int timed = queue.bench().options.jobs / 8;
        queue.reset();
        queue.enqueue(0, 1, 3600);
        postgres.execute(FILL.formatted(waiting));
        queue.awaitReceipts(timed, 100);
        postgres.execute("delete from carrier.jobs where state = 'waiting'");
        double rate = postgres.number(RATE.formatted(timed));
        queue.reset();
        return Sample.rate(rate);
    }
}
