package carrier.bench.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts services under load with wrk, and the database alone with pgbench. */
final class Load {
    private static final int CONNECTIONS = 32;

    /** How many requests are drawn for one run of wrk, which repeats them if it needs more. */
    private static final int DRAWN = 30_000;

    private static final Pattern TRANSACTIONS = Pattern.compile("tps = ([\\d.]+)");

    private final Bench bench;
    private final List<Workload> workloads;
    private final Set<String> compared = new HashSet<>();

    /** Takes the workloads of all the run's rows. */
    Load(Bench bench, List<Workload> workloads) {
        this.bench = bench;
        this.workloads = workloads;
    }

    /** Gives these services once all have answered alike, and are warm. */
    List<Service> ready(List<String> names) throws Exception {
        List<Service> services = new ArrayList<>();
        for (String name : names) {
            services.add(bench.service(name));
            if (compared.add(name)) {
                new Answers(bench).compare(bench.service(Result.CARRIER), bench.service(name), workloads);
            }
        }
        for (Service service : services) {
            // In short runs, so that the code for opening and closing connections is compiled too.
            bench.warmUp(service, "requests", seconds -> run(service, mix(workloads), Math.min(seconds, 5)));
        }
        return services;
    }

    /** Draws among these workloads, and among the seeded rows. */
    Supplier<Request> mix(List<Workload> among) {
        return () ->
                among.get(bench.random.nextInt(among.size())).request(bench.random.nextInt(bench.options.tableRows));
    }

    Sample run(Service service, Supplier<Request> requests, int seconds) throws Exception {
        String input = input(Stream.generate(requests).limit(DRAWN));
        bench.tables.reset();
        Duration before = service.process().cpu();
        WrkOutput output = WrkOutput.parse(start(service, CONNECTIONS, seconds).finish(input));
        Duration used = service.process().cpu().minus(before);
        if (!output.allSucceeded()) {
            throw service.process().fault("failed under load: " + output);
        }
        return output.sample().withCpu(used, output.requests());
    }

    /** Warms a service up with a mix of two kinds of request, and gives the rounds that set one against the other. */
    Contest contest(String row, Service service, Supplier<Request> own, String peer, Supplier<Request> other)
            throws Exception {
        bench.warmUp(service, row, mixOf(service, own, other));
        return contest(service, own, peer, other);
    }

    /** The same rounds, for a service that is warm. */
    Contest contest(Service service, Supplier<Request> own, String peer, Supplier<Request> other) {
        Contest contest = bench.contest();
        contest.add(Result.CARRIER, () -> run(service, own, bench.options.seconds));
        contest.add(peer, () -> run(service, other, bench.options.seconds));
        return contest;
    }

    Bench.Exercise mixOf(Service service, Supplier<Request> one, Supplier<Request> other) {
        return seconds -> run(service, () -> (bench.random.nextBoolean() ? one : other).get(), Math.min(seconds, 5));
    }

    /** What wrk reads its requests from. */
    static String input(Stream<Request> requests) {
        return requests.map(request -> request.text() + '\0').collect(Collectors.joining());
    }

    /** Starts wrk, which waits for its requests as input. */
    Child start(Service service, int connections, int seconds) throws IOException {
        List<String> command = List.of(
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds,
                "--timeout=30",
                "--script=" + bench.folder.resolve("load.lua"),
                "http://127.0.0.1:" + service.port());
        return bench.processes.start("wrk", command, Map.of());
    }

    /** The workload's SQL, on as many connections as a service's pool has. pgbench fails if a statement does. */
    Sample pgbench(Workload workload) throws Exception {
        bench.tables.reset();
        List<String> command = List.of(
                bench.postgres.program("pgbench"),
                "--no-vacuum",
                "--protocol=prepared",
                "--client=" + Bench.POOL_SIZE,
                "--time=" + bench.options.seconds,
                "--define=rows=" + bench.options.tableRows,
                "--file=" + bench.folder.resolve("pgbench/" + workload.label() + ".sql"),
                bench.postgres.url());
        String output = bench.processes.run("pgbench", command, Map.of());
        Matcher rate = TRANSACTIONS.matcher(output);
        if (!rate.find()) {
            throw new Fault("pgbench gave no rate:\n" + output);
        }
        return Sample.rate(Double.parseDouble(rate.group(1)));
    }
}
