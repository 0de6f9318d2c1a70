package carrier.bench.harness;

import java.util.List;
import java.util.concurrent.FutureTask;

/** Bodies and lists that together are several times the heap, and then the rate of small reads once it has recovered. */
record BulkRow() implements Row {
    @Override
    public String name() {
        return "bulk";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Siege siege = new Siege(bench, "bulk")) {
            Sample atRest = siege.atRest(Siege.SMALL_PAGE);
            FutureTask<WrkOutput> bodies =
                    siege.send(List.of(new Request("/text", null, Siege.text(1_000_000))), 400, 10);
            FutureTask<WrkOutput> lists = siege.send(List.of(Siege.LARGE_PAGES), 64, 10);
            String note = "Of the bodies, " + Siege.describe(siege.watch(bodies)) + ". Of the lists, "
                    + Siege.describe(siege.watch(lists)) + ".";
            note += siege.recover(Siege.SMALL_PAGE, atRest);
            return siege.result(name(), siege.usual(Siege.SMALL_PAGE, 3), atRest, note);
        }
    }
}
