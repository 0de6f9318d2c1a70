package carrier.bench.harness;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The whole process of `carrier check` on 10,000 lines: for each line against 1,000 lines, and against 2 s. */
record CheckRow() implements Row {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Contest contest = bench.contest();
        contest.add(Result.CARRIER, check(bench, Project.LARGE));
        contest.add(TableGrowthRow.TENTH, check(bench, Project.SMALL));
        contest.add(Project.BUDGET, () -> Sample.cost(2000, Project.LARGE));
        return contest.run(name(), "ms", Map.of(TableGrowthRow.TENTH, Project.GROWTH_TARGET, Project.BUDGET, 1.0));
    }

    private static Callable<Sample> check(Bench bench, int lines) throws IOException {
        List<String> command =
                bench.carrier("check", Project.write(bench, lines).folder().toString());
        return () -> {
            long start = System.nanoTime();
            bench.processes.run("check", command, Map.of());
            return Sample.cost(Bench.millisSince(start), lines);
        };
    }
}
