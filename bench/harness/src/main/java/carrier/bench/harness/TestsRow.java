package carrier.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The whole process of `carrier test` on 100 tests that write to the database, against 10 s. */
record TestsRow() implements Row {

    private static final int TESTS = 100;

    private static final String TEST = """
            test "order %1$d" {
              Product.create({ name: "Lamp", category: "home", price: %1$d, in_stock: true })
              let order = { email: "ada@example.com", item: "Lamp", quantity: 1 }
              assert test.post("/orders", body: order, user: test.user(roles: ["clerk"])).status == 201
              assert json.get(test.get("/products").body, "page_info.total") == 1
              assert Order.count({}) == 1
            }
            """;

    @Override
    public String name() {
        return "tests";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        List<String> command = bench.carrier("test", write(bench).toString());
        Contest contest = bench.contest();
        contest.add(Result.CARRIER, () -> {
            long start = System.nanoTime();
            String output = bench.processes.run("test", command, Map.of("JWT_SECRET", Tokens.SECRET));
            double millis = Bench.millisSince(start);
            if (!output.contains(TESTS + " passed")) {
                throw new Fault("`carrier test` did not run every test:\n" + output);
            }
            return Sample.cost(millis);
        });
        contest.add(Result.TARGET, () -> Sample.cost(10_000));
        return contest.run(name(), "ms", Map.of(Result.TARGET, 1.0));
    }

    private static Path write(Bench bench) throws IOException {
        Path project = Files.createTempDirectory(bench.processes.folder(), "project");
        Files.copy(
                bench.folder.resolve("carrier/src/main.carrier"),
                Files.createDirectory(project.resolve("src")).resolve("main.carrier"));
        Files.writeString(
                Files.createDirectory(project.resolve("tests")).resolve("orders.carrier"),
                IntStream.range(0, TESTS).mapToObj(TEST::formatted).collect(Collectors.joining()));
        return project;
    }
}
