package carrier.bench.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;

/** A process of bench/overload that a drill puts under pressure, and what is watched meanwhile. */
final class Siege implements AutoCloseable {
    static final Request SMALL_PAGE = Request.get("/pages/1");
    static final Request LARGE_PAGES = Request.get("/pages");

    private static final int LARGE_ROWS = 8;
    private static final int USUAL_CONNECTIONS = 32;
    private static final int PROBE_MILLIS = 100;
    private static final double RECOVERED = 0.75;

    final Service service;
    private final Bench bench;
    private final List<Double> probeMillis = new ArrayList<>();
    private long mostThreads;
    private double mostResident;

    Siege(Bench bench, String database) throws Exception {
        this.bench = bench;
        service = bench.serve("overload", bench.postgres.create(database));
        for (int row = 0; row <= LARGE_ROWS; row++) {
            service.json(new Request("/pages", null, "{\"text\":" + text(row == 0 ? 10 : 1_000_000) + "}"));
        }
    }

    /** A JSON string of that length. */
    static String text(int length) {
        return '"' + "x".repeat(length) + '"';
    }

    /** Starts wrk, which sends these requests over and over. */
    FutureTask<WrkOutput> send(List<Request> requests, int connections, int seconds) throws IOException {
        Child wrk = bench.load.start(service, connections, seconds);
        String input = Load.input(requests.stream());
        FutureTask<WrkOutput> run = new FutureTask<>(() -> WrkOutput.parse(wrk.finish(input)));
        new Thread(run).start();
        return run;
    }

    /** The rate of an ordinary load, of which no request may fail. */
    Sample usual(Request request, int seconds) throws Exception {
        WrkOutput output = watch(send(List.of(request), USUAL_CONNECTIONS, seconds));
        if (!output.allSucceeded()) {
            throw service.process().fault("failed under an ordinary load: " + output);
        }
        return output.sample();
    }

    /** The same before any pressure, once the JVM is warm. */
    Sample atRest(Request request) throws Exception {
        usual(request, Math.max(1, bench.options.warmup / 3));
        Sample rate = usual(request, 3);
        probeMillis.clear();
        return rate;
    }

    /** Waits until a small read is answered promptly again. */
    void awaitPromptAnswer() throws Exception {
        service.process().await("answer promptly", PROBE_MILLIS, () -> {
            long sent = System.nanoTime();
            return service.send(SMALL_PAGE).statusCode() == 200 && Bench.millisSince(sent) < PROBE_MILLIS;
        });
    }

    /** Waits until a second of the ordinary load comes near its rate at rest, and says when that second had ended. */
    String recover(Request request, Sample atRest) throws Exception {
        long start = System.nanoTime();
        awaitPromptAnswer();
        service.process().await("recover", 0, () -> usual(request, 1).value() >= RECOVERED * atRest.value());
        return String.format(Locale.ROOT, " It had recovered within %.1f s.", Bench.millisSince(start) / 1000);
    }

    /** Probes until a run has ended. */
    WrkOutput watch(FutureTask<WrkOutput> run) throws Exception {
        while (!run.isDone()) {
            probe();
        }
        return run.get();
    }

    void probe() throws Exception {
        long start = System.nanoTime();
        service.json(Request.get("/health"));
        probeMillis.add(Bench.millisSince(start));
        mostThreads = Math.max(mostThreads, service.process().threads());
        mostResident = Math.max(mostResident, service.process().residentMebibytes());
        Thread.sleep(PROBE_MILLIS);
    }

    static String describe(WrkOutput output) {
        double seconds = output.micros() / 1e6;
        return String.format(
                Locale.ROOT,
                "%,.0f served and %,.0f refused a second, %d lost",
                (output.requests() - output.refused()) / seconds,
                output.refused() / seconds,
                output.lost());
    }

    /** Compares a rate with the one at rest, and fails the run if any request met a fault. */
    Result result(String row, Sample pressed, Sample atRest, String note) throws Exception {
        String log = service.process().output();
        if (log.contains("\"status\":500") || log.contains("\"status\":504")) {
            throw service.process().fault("answered with a 500 or a 504");
        }
        Map<String, List<Sample>> samples = new LinkedHashMap<>();
        samples.put(Result.CARRIER, List.of(pressed));
        samples.put("at rest", List.of(atRest));
        double[] probes =
                probeMillis.stream().mapToDouble(millis -> millis).sorted().toArray();
        return new Result(row, "requests/s", samples, Map.of(), null)
                .withNote(String.format(
                        Locale.ROOT,
                        "%s All %d probes of /health passed, in %.0f ms at the median and %.0f ms at most. At most %d"
                                + " threads and %.0f MiB resident; %.0f MiB of live heap at the end; %d lines of log,"
                                + " of which %d tell of a full heap.",
                        note,
                        probes.length,
                        Statistics.median(probes),
                        probes[probes.length - 1],
                        mostThreads,
                        mostResident,
                        Heap.liveMebibytes(bench, service),
                        log.lines().count(),
                        log.lines()
                                .filter(line -> line.matches("(?i).*(heap ran out|out ?of ?memory).*"))
                                .count()));
    }

    @Override
    public void close() {
        service.close();
    }
}
