package carrier.bench.harness;

import java.util.Map;

/** From a save to the changed answer, on 10,000 lines: for each line against 1,000 lines, and against 200 ms. */
record ReloadRow() implements Row {
    /** A developer's server has had a few saves, and no minute of load. */
    private static final int EARLIER_SAVES = 3;

    @Override
    public String name() {
        return "reload";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        Project large = Project.write(bench, Project.LARGE);
        Project small = Project.write(bench, Project.SMALL);
        try (Service onLarge = serve(bench, large, "large");
                Service onSmall = serve(bench, small, "small")) {
            Contest contest = bench.contest();
            contest.add(Result.CARRIER, () -> Sample.cost(save(large, onLarge), Project.LARGE));
            contest.add(TableGrowthRow.TENTH, () -> Sample.cost(save(small, onSmall), Project.SMALL));
            contest.add(Project.BUDGET, () -> Sample.cost(200, Project.LARGE));
            return contest.run(name(), "ms", Map.of(TableGrowthRow.TENTH, Project.GROWTH_TARGET, Project.BUDGET, 1.0));
        }
    }

    private static Service serve(Bench bench, Project project, String database) throws Exception {
        Service service = project.serve(bench, database);
        for (int save = 0; save < EARLIER_SAVES; save++) {
            save(project, service);
        }
        return service;
    }

    private static double save(Project project, Service service) throws Exception {
        Request request = Request.get("/version");
        int next = service.json(request).asInt() + 1;
        // What the last save left to compile and collect is done before a person saves again.
        Thread.sleep(500);
        long start = System.nanoTime();
        project.save(next);
        service.process().await("reload", 5, () -> service.json(request).asInt() == next);
        return Bench.millisSince(start);
    }
}
