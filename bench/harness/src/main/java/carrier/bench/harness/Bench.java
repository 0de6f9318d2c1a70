package carrier.bench.harness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What the rows of one run share. A service starts when a row first asks for it, and then idles between its rounds. */
final class Bench {
    static final int POOL_SIZE = 10;

    private static final long STARTED = System.nanoTime();
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String HEAP = "-Xmx256m";

    final Options options;
    final Processes processes;
    final Random random = new Random();
    final Path folder;
    final Postgres postgres;
    final Tables tables;
    final Load load;

    private final Path jar;
    private final Map<String, Service> services = new HashMap<>();
    private final Map<String, Set<String>> warmedFor = new HashMap<>();

    /** A piece of a warm-up, which may take up to the given number of seconds. */
    interface Exercise {
        void run(int seconds) throws Exception;
    }

    Bench(Options options, List<Row> rows, Processes processes) throws Exception {
        this.options = options;
        this.processes = processes;
        Path root = Path.of(System.getProperty("bench.root"));
        folder = root.resolve("bench");
        jar = options.jar == null ? root.resolve("target/carrier.jar") : options.jar.toAbsolutePath();
        if (options.jar == null) {
            progress("Bringing target/carrier.jar up to date");
            processes.run("build", List.of(root.resolve("carrier").toString(), "--version"), System.getenv());
        }
        progress("Starting PostgreSQL and seeding it");
        postgres = new Postgres(processes, root.resolve("target/tools"));
        processes.run(
                "migrate", carrier("migrate", "up", "--project", folder + "/carrier"), variables(postgres.url(), 0));
        tables = new Tables(postgres, folder, options.tableRows);
        load = new Load(
                this,
                rows.stream()
                        .flatMap(row -> row.workloads().stream())
                        .distinct()
                        .toList());
    }

    static void progress(String step) {
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - STARTED);
        System.err.printf("%2d:%02d %s%n", seconds / 60, seconds % 60, step);
    }

    static double millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e6;
    }

    Contest contest() {
        return new Contest(options.rounds, random);
    }

    /** Carrier, and those of these peers that the command line leaves in. */
    List<String> carrierAnd(String... peers) {
        return Stream.concat(Stream.of(Result.CARRIER), Stream.of(peers).filter(options::includes))
                .toList();
    }

    /** The command line that gives these arguments to Carrier. */
    List<String> carrier(String... arguments) {
        return Stream.of(List.of(JAVA, HEAP), options.jvm, List.of("-jar", jar.toString()), List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }

    Service service(String name) throws Exception {
        Service service = services.get(name);
        if (service == null) {
            service = launch(name);
            services.put(name, service);
        }
        return service;
    }

    /** Starts a process of a contender that is the caller's alone, and waits until it answers. */
    Service launch(String name) throws Exception {
        List<String> command = switch (name) {
            case Result.CARRIER -> serving("carrier");
            case "javalin" -> List.of(JAVA, HEAP, "-jar", folder + "/javalin/target/javalin.jar");
            case "cpython" -> List.of("python3", folder + "/python/compute.py");
            default -> List.of("node", folder + "/target/node/" + name + ".js");
        };
        return launch(name, command, postgres.url());
    }

    /** Starts a process that serves one of the projects in bench/ in production mode. */
    Service serve(String project, String databaseUrl) throws Exception {
        return launch(project, serving(project), databaseUrl);
    }

    /** The command line of that process. */
    List<String> serving(String project) {
        return carrier("serve", "--production", folder.resolve(project).toString());
    }

    Service launch(String name, List<String> command, String databaseUrl) throws Exception {
        int port = Service.freePort();
        Service service = new Service(name, processes.start(name, command, variables(databaseUrl, port)), port);
        service.awaitAnswer();
        return service;
    }

    /**
     * Repeats an exercise, unless the service has had that kind. A JVM's first kind takes the whole warm-up. Its later
     * kinds take a quarter, as does each kind on the other runtimes, which settle within seconds.
     */
    void warmUp(Service service, String kind, Exercise exercise) throws Exception {
        Set<String> kinds = warmedFor.computeIfAbsent(service.name(), name -> new HashSet<>());
        boolean coldJvm = kinds.isEmpty() && List.of(Result.CARRIER, "javalin").contains(service.name());
        int seconds = coldJvm ? options.warmup : (options.warmup + 3) / 4;
        if (kinds.add(kind)) {
            warmUpFor(seconds, service, kind, exercise);
        }
    }

    void warmUpFor(int seconds, Service service, String kind, Exercise exercise) throws Exception {
        if (seconds == 0) {
            return;
        }
        progress("Warming up " + service.name() + " for " + seconds + " s: " + kind);
        long start = System.nanoTime();
        for (int left = seconds; left > 0; left = seconds - (int) (millisSince(start) / 1000)) {
            exercise.run(left);
        }
    }

    private static Map<String, String> variables(String databaseUrl, int port) {
        return Map.of(
                "DATABASE_URL",
                databaseUrl,
                "DATABASE_POOL_SIZE",
                Integer.toString(POOL_SIZE),
                "JOB_WORKERS",
                "4",
                "JWT_SECRET",
                Tokens.SECRET,
                "HOST",
                "127.0.0.1",
                "PORT",
                Integer.toString(port),
                "NODE_ENV",
                "production");
    }
}
