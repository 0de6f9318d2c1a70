package carrier.bench.harness;

import java.util.Map;
import java.util.function.Supplier;

/** A permission that sets one field of an instance, against a crud's update of that field in a like row. */
record PermissionRow() implements Row {
    private static final String CRUD = "crud";
    private static final int ROWS = 10_000;

    @Override
    public String name() {
        return "permission";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Ledger ledger = new Ledger(bench, "permissions")) {
            ledger.seedInstances("ious", ROWS, Tables.COMPANIES);
            ledger.seedDebts(ROWS, Tables.COMPANIES);
            Service service = ledger.service;
            Supplier<Request> calls = () -> change(bench, "POST", "/ious/%s/amend");
            Supplier<Request> updates = () -> change(bench, "PATCH", "/debts/%s");
            requireChange(service, calls.get());
            requireChange(service, updates.get());
            bench.warmUpFor(bench.options.warmup * 2 / 3, service, name(), bench.load.mixOf(service, calls, updates));
            return bench.load
                    .contest(service, calls, CRUD, updates)
                    .run(name(), "requests/s", Map.of(CRUD, Ledger.TARGET));
        }
    }

    /** Each has an amount of its own, since a call that changes nothing writes nothing. */
    private static Request change(Bench bench, String method, String path) {
        int row = bench.random.nextInt(ROWS);
        return new Request(
                method,
                path.replace("%s", Tables.key(row)),
                Tokens.clerk(row % Tables.COMPANIES),
                "{\"amount\":" + bench.random.nextInt(ROWS, Integer.MAX_VALUE) + "}");
    }

    private static void requireChange(Service service, Request request) throws Exception {
        if (service.json(request).path("amount").asInt() < ROWS) {
            throw service.process().fault("did not change " + request.path());
        }
    }
}
