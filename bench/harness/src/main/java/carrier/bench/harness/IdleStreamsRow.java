package carrier.bench.harness;

import java.util.Locale;
import java.util.Map;

/** The live heap with 5,000 idle streams, against the 256 MiB that the process has. */
record IdleStreamsRow() implements Row {
    private static final int STREAMS = 5_000;

    @Override
    public String name() {
        return "idle-streams";
    }

    @Override
    public Result run(Bench bench) throws Exception {

        try (Service service = bench.serve("streams", bench.postgres.create("idle"))) {
            double heapBefore = Heap.liveMebibytes(bench, service);
            long threadsBefore = service.process().threads();
            try (Audience audience = new Audience(service, STREAMS)) {
                Contest contest = bench.contest();
                contest.add(Result.CARRIER, () -> Sample.cost(Heap.liveMebibytes(bench, service)));
                contest.add(Result.TARGET, () -> Sample.cost(256));
                Result result = contest.run(name(), "MiB", Map.of(Result.TARGET, 1.0));
                long threads = service.process().threads();
                // Only streams that still get their events count as open.
                audience.hear(service);
                return result.withNote(String.format(
                        Locale.ROOT,
                        "%d threads with %,d streams. With none, %d threads and %.1f MiB.",
                        threads,
                        STREAMS,
                        threadsBefore,
                        heapBefore));
            }
        }
    }
}
