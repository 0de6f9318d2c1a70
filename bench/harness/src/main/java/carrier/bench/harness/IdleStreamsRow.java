package carrier.bench.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The live heap with 5,000 idle streams, against the 256 MiB that the process has. */
record IdleStreamsRow() implements Row {
    private static final int STREAMS = 5_000;
    private static final String JCMD =
            Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    private static final Pattern TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

    @Override
    public String name() {
        return "idle-streams";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        bench.postgres.execute("create database idle");
        try (Service service = Audience.serve(bench, "idle")) {
            double heapBefore = liveMebibytes(bench, service);
            long threadsBefore = service.process().threads();
            try (Audience audience = new Audience(service, STREAMS)) {
                Contest contest = bench.contest();
                contest.add(Result.CARRIER, () -> Sample.cost(liveMebibytes(bench, service)));
                contest.add(Audience.TARGET, () -> Sample.cost(256));
                Result result = contest.run(name(), "MiB", Map.of(Audience.TARGET, 1.0));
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

    /** A histogram of the heap is made after a full collection. */
    private static double liveMebibytes(Bench bench, Service service) throws Exception {
        String pid = Long.toString(service.process().pid());
        String histogram = bench.processes.run("jcmd", List.of(JCMD, pid, "GC.class_histogram"), Map.of());
        Matcher total = TOTAL.matcher(histogram);
        if (!total.find()) {
            throw new Fault("jcmd gave no histogram: " + histogram);
        }
        return Double.parseDouble(total.group(1)) / (1 << 20);
    }
}
