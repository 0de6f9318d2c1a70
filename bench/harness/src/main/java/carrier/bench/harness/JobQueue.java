package carrier.bench.harness;

import java.time.Duration;
import java.util.List;

/**
 * A service's queue of jobs that each insert a receipt. Times are those of PostgreSQL's own commits, so they do not
 * depend on how often the harness looks. The audit entry stands for the transaction that enqueued.
 */
record JobQueue(Bench bench, Service service) {
    static final String GRAPHILE = "graphile-worker";

    static JobQueue warm(Bench bench, String name) throws Exception {
        JobQueue queue = new JobQueue(bench, bench.service(name));
        bench.warmUp(queue.service, "jobs", seconds -> queue.drain(Math.min(2000, bench.options.jobs)));
        return queue;
    }

    /** Waits for the queue to settle, and leaves it and the receipts empty. */
    void reset() throws Exception {
        boolean graphile = service.name().equals(GRAPHILE);
        String unfinished = graphile ? "graphile_worker.jobs" : "carrier.jobs where state in ('waiting', 'running')";
        service.process()
                .await("finish its jobs", 20, () -> bench.postgres.number("select count(*) from " + unfinished) == 0);
        if (graphile) {
            bench.postgres.execute("truncate graphile_worker._private_jobs");
        }
        bench.tables.reset();
    }

    void enqueue(int first, int count, int delaySeconds) throws Exception {
        String body = "{\"first\":" + first + ",\"count\":" + count + ",\"delay_seconds\":" + delaySeconds + "}";
        service.json(new Request("/receipts", Tokens.clerk(0), body));
    }

    void awaitReceipts(int count, int millis) throws Exception {
        service.process()
                .await("run its jobs", millis, () -> bench.postgres.number("select count(*) from receipts") >= count);
    }

    /** Jobs a second, from the commit that enqueues them all to that of the last receipt. */
    Sample drain(int count) throws Exception {
        reset();
        enqueue(1, count, 0);
        Duration before = service.process().cpu();
        awaitReceipts(count, 250);
        Duration used = service.process().cpu().minus(before);
        String once = "select count(*) = %1$d and count(distinct number) = %1$d and max(number) = %1$d from receipts";
        if (!bench.postgres.texts(once.formatted(count)).equals(List.of("t"))) {
            throw service.process().fault("did not run each job once");
        }
        double seconds = bench.postgres.number("""
                select extract(epoch from max(pg_xact_commit_timestamp(xmin))
                  - (select pg_xact_commit_timestamp(xmin) from carrier.audit_log))
                from receipts""");
        reset();
        return Sample.rate(count / seconds).withCpu(used, count);
    }
}
