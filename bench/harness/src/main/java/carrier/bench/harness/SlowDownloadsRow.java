package carrier.bench.harness;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The time of a request for a row while ten times as many downloads wait for their readers as the pool has connections. */
record SlowDownloadsRow() implements Row {
    private static final int READERS = 10 * Bench.POOL_SIZE;
    private static final int REQUESTS = 200;

    /** More than the sockets' buffers take. */
    private static final int MEGABYTES = 20;

    private static final String BUSY =
            "select count(*) from pg_stat_activity where datname = 'slow_downloads' and backend_type = 'client backend'"
                    + " and state <> 'idle'";

    @Override
    public String name() {
        return "slow-downloads";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Attachments files = new Attachments(bench, "slow_downloads")) {
            Attachments.Sent file = files.upload(MEGABYTES);
            List<InputStream> downloads = new ArrayList<>();
            while (downloads.size() < READERS) {
                downloads.add(files.open(file));
            }
            Contest contest = bench.contest();
            contest.add(Result.CARRIER, () -> {
                long start = System.nanoTime();
                for (int sent = 0; sent < REQUESTS; sent++) {
                    files.ask("GET", file);
                }
                return Sample.cost(Bench.millisSince(start) / REQUESTS);
            });
            Result result = contest.run(name(), "ms", Map.of());
            String busy = bench.postgres.texts(BUSY).get(0);
            // Only downloads that can still be finished count as waiting.
            files.compare(file, downloads.remove(0));
            for (InputStream download : downloads) {
                files.finish(file, download);
            }
            return result.withNote(READERS + " downloads waited, and " + busy + " connections were in use.");
        }
    }
}
