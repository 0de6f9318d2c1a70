package carrier.bench.harness;

import java.util.List;

/** Ten times as many callers as the server has places, none of whom pauses, and then the rate once it has recovered. */
record FloodRow() implements Row {
    private static final Request WORK = Request.get("/work");

    @Override
    public String name() {
        return "flood";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Siege siege = new Siege(bench, "flood")) {
            Sample atRest = siege.atRest(WORK);
            WrkOutput flood = siege.watch(siege.send(List.of(WORK), 2_000, 15));
            String note = "In the flood, " + Siege.describe(flood) + "." + siege.recover(WORK, atRest);
            return siege.result(name(), siege.usual(WORK, 3), atRest, note);
        }
    }
}
