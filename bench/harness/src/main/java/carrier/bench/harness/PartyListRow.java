package carrier.bench.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.Supplier;

/** A party's 20 instances among a million, against 20 among a thousand. One process serves both, as two like protocols. */
record PartyListRow() implements Row {
    private static final String THOUSAND = "thousand";
    private static final int OWN = 20;
    private static final int FEW = 1_000;
    private static final int MANY = 1_000_000;

    @Override
    public String name() {
        return "party-list";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Ledger ledger = new Ledger(bench, "parties")) {
            Bench.progress("Seeding a million instances");
            ledger.seedInstances("ious", FEW, FEW / OWN);
            ledger.seedInstances("bonds", MANY, MANY / OWN);
            Service service = ledger.service;
            Supplier<Request> few = lists(bench, service, "/ious");
            Supplier<Request> many = lists(bench, service, "/bonds");
            return bench.load
                    .contest(name(), service, many, THOUSAND, few)
                    .run(name(), "requests/s", Map.of(THOUSAND, Ledger.TARGET));
        }
    }

    private static Supplier<Request> lists(Bench bench, Service service, String path) throws Exception {
        Supplier<Request> lists = () -> new Request(path, Tokens.clerk(bench.random.nextInt(FEW / OWN)), null);
        JsonNode page = service.json(lists.get());
        if (page.path("items").size() != OWN || page.at("/page_info/total").asInt() != OWN) {
            throw service.process().fault("did not list " + OWN + " instances at " + path + ": " + page);
        }
        return lists;
    }
}
