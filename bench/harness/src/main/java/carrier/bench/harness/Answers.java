package carrier.bench.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Holds a peer to Carrier's answers, refusals and stored rows, so that their speeds are those of the same work. */
final class Answers {
    private static final String STORED = """
            select concat_ws(' ', email, item, quantity, action, entity, actor_id, tenant, metadata)
            from orders full join carrier.audit_log on entity_id = orders.id::text""";

    private final Bench bench;

    Answers(Bench bench) {
        this.bench = bench;
    }

    void compare(Service carrier, Service peer, List<Workload> workloads) throws Exception {
        for (Workload workload : workloads) {
            for (int row : List.of(0, 4321, bench.options.tableRows - 1)) {
                Request request = workload.request(row);
                same(peer, request, outcome(carrier, request), outcome(peer, request));
            }
            for (Map.Entry<Request, Integer> refusal : workload.refusals().entrySet()) {
                same(
                        peer,
                        refusal.getKey(),
                        refusal.getValue(),
                        peer.send(refusal.getKey()).statusCode());
            }
        }
    }

    static void same(Service service, Request request, Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new Fault(
                    service.name() + " answers " + request + " with\n  " + actual + "\nand not with\n  " + expected);
        }
    }

    /** Takes out what may differ: how a time is spelled, what a cursor holds, and a created row's key and time. */
    static JsonNode comparable(JsonNode node, boolean created) {
        node.forEach(child -> comparable(child, created));
        if (node instanceof ObjectNode object) {
            if (object.hasNonNull("created_at")) {
                Instant time = Instant.parse(object.get("created_at").asText());
                object.put("created_at", created ? "a time" : time.toString());
            }
            if (created && object.hasNonNull("id")) {
                object.put("id", "a key");
            }
            if (object.hasNonNull("next_cursor")) {
                object.put("next_cursor", "a cursor");
            }
        }
        return node;
    }

    private List<Object> outcome(Service service, Request request) throws Exception {
        boolean creates = request.body() != null;
        if (!creates) {
            return List.of(comparable(service.json(request), false));
        }
        bench.tables.reset();
        return List.of(comparable(service.json(request), true), bench.postgres.texts(STORED));
    }
}
