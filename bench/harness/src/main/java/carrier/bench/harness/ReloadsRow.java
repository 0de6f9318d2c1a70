package carrier.bench.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What a process holds after 1,000 more reloads, against what it held after its first 100. */
record ReloadsRow() implements Row {
    private static final int FIRST = 100;
    private static final int MORE = 1_000;
    private static final Request VERSION = Request.get("/version");

    /** The parts of a program that keep threads, connections or state of their own. */
    private static final String LASTING = """
            event Noted { text: String }
            stream "/notes" public { send Noted }
            job remember(payload: { number: Int }) { emit Noted { text: "${payload.number}" } }
            route POST "/notes" public { handler { let _id = jobs.enqueue("remember", { number: 1 }) } }
            """;

    private record Held(double heap, String all) {}

    @Override
    public String name() {
        return "reloads";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Project project = Project.write(bench, 200);
        Files.writeString(project.folder().resolve("src/lasting.carrier"), LASTING);
        try (Service service = project.serve(bench, "reloads")) {
            reload(project, service, FIRST);
            Held before = held(bench, service);
            reload(project, service, MORE);
            Held after = held(bench, service);
            Map<String, List<Sample>> samples = new LinkedHashMap<>();
            samples.put(Result.CARRIER, List.of(Sample.cost(after.heap)));
            samples.put("before", List.of(Sample.cost(before.heap)));
            return new Result(
                    name(), "MiB", samples, Map.of(), "Before: " + before.all + ". After: " + after.all + ".");
        }
    }

    private static void reload(Project project, Service service, int times) throws Exception {
        for (int done = 0; done < times; done++) {
            int next = service.json(VERSION).asInt() + 1;
            project.save(next);
            service.process().await("reload", 10, () -> service.json(VERSION).asInt() == next);
            service.json(new Request("/notes", null, ""));
        }
    }

    private static Held held(Bench bench, Service service) throws Exception {
        double heap = Heap.liveMebibytes(bench, service);
        try (Stream<Path> files =
                Files.list(Path.of("/proc/" + service.process().pid() + "/fd"))) {
            return new Held(
                    heap,
                    String.format(
                            Locale.ROOT,
                            "%.1f MiB of metaspace, %d threads, %d open files, %s connections to the database",
                            Heap.metaspaceMebibytes(bench, service),
                            service.process().threads(),
                            files.count(),
                            bench.postgres
                                    .texts("select count(*) from pg_stat_activity where datname = 'reloads'")
                                    .get(0)));
        }
    }
}
