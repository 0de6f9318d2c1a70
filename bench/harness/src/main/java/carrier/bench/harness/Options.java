package carrier.bench.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. The defaults are the method that docs/performance.md describes. */
final class Options {
    static final List<String> PEERS = List.of("javalin", "fastify", "hono", "pgbench", "cpython", "graphile-worker");

    @Parameters(paramLabel = "ROW", description = "The rows to run; by default all but the drills.")
    List<String> rows = new ArrayList<>();

    @Option(names = "--json", paramLabel = "FILE", description = "Write the ratios as JSON.")
    @Nullable
    Path json;

    @Option(names = "--chart", paramLabel = "FILE", description = "Write the ratios and their targets as SVG.")
    @Nullable
    Path chart;

    @Option(names = "--jar", paramLabel = "FILE", description = "Measure this Carrier jar, and build none.")
    @Nullable
    Path jar;

    @Option(names = "--jvm", paramLabel = "OPTION", description = "An option for Carrier's JVM, as in --jvm=-Xlog:gc.")
    List<String> jvm = new ArrayList<>();

    @Option(names = "--peers", paramLabel = "PEER", split = ",", description = "Only these peers, or `none`.")
    List<String> peers = new ArrayList<>();

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds of each row (${DEFAULT-VALUE}).")
    int rounds = 7;

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds of load in a round (${DEFAULT-VALUE}).")
    int seconds = 2;

    @Option(names = "--warmup", paramLabel = "N", description = "Seconds of warm-up for a JVM (${DEFAULT-VALUE}).")
    int warmup = 45;

    @Option(names = "--table-rows", paramLabel = "N", description = "Rows in each table (${DEFAULT-VALUE}).")
    int tableRows = 100_000;

    @Option(names = "--jobs", paramLabel = "N", description = "Jobs in a round (${DEFAULT-VALUE}).")
    int jobs = 20_000;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this.")
    boolean help;

    boolean includes(String peer) {
        return peers.isEmpty() || peers.contains(peer);
    }

    /** Refuses at once what would otherwise fail after minutes of measuring. */
    void check() {
        within("--rounds", rounds, 1, 1000);
        within("--seconds", seconds, 1, 600);
        within("--warmup", warmup, 0, 600);
        within("--table-rows", tableRows, 50_000, 10_000_000);
        within("--jobs", jobs, 100, 20_000);
        for (String peer : peers) {
            if (!PEERS.contains(peer) && !peer.equals("none")) {
                throw new Fault("There is no peer `" + peer + "`. The peers are " + String.join(", ", PEERS) + ".");
            }
        }
        if (jar != null && !Files.isRegularFile(jar)) {
            throw new Fault("--jar names no file: " + jar);
        }
        writable("--json", json);
        writable("--chart", chart);
    }

    private static void within(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new Fault(option + " must be from " + min + " to " + max + ".");
        }
    }

    private static void writable(String option, @Nullable Path file) {
        if (file == null) {
            return;
        }
        Path checked = Files.exists(file) ? file : file.toAbsolutePath().resolveSibling(".");
        if (Files.isDirectory(file) || !Files.isWritable(checked)) {
            throw new Fault(option + " names a file that cannot be written: " + file);
        }
    }
}
