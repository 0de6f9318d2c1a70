package carrier.crashes;

import carrier.http.TestResponse;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/** What the clients asked and were told, and what was wrong with an answer on its face. */
final class Ledger {
    final Set<Order> sent = ConcurrentHashMap.newKeySet();

    /** The first answer to each transfer that was acknowledged. */
    final Map<Order, JsonNode> acknowledged = new ConcurrentHashMap<>();

    /** The transfers that subscribers were told of. */
    final Set<String> heard = ConcurrentHashMap.newKeySet();

    /** The transfers whose first answer to arrive was a replay. */
    final AtomicLong firstSeenAsReplay = new AtomicLong();

    private final Queue<String> damage = new ConcurrentLinkedQueue<>();

    /** Takes an answer to a transfer, and tells whether it is final. */
    boolean settle(Order order, TestResponse answer) {
        if (answer.status() == 409
                && Set.of("idempotency_in_progress", "conflict").contains(code(answer))) {
            return false;
        }
        if (order.overdraws() && answer.status() == 422 && code(answer).equals("validation_failed")) {
            return true;
        }
        if (!inspect(order.tenant(), answer, 201)) {
            return !isPassing(answer);
        }
        JsonNode first = acknowledged.putIfAbsent(order, answer.json());
        if (first != null && !first.equals(answer.json())) {
            report("A key had two answers: " + first + " and " + answer.text());
        } else if (first == null && answer.header("Idempotent-Replayed") != null) {
            firstSeenAsReplay.incrementAndGet();
        }
        return true;
    }

    /** Takes an answer that should have this status and this tenant's rows, and tells whether it has the status. */
    boolean inspect(String tenant, TestResponse answer, int wanted) {
        if (answer.status() == wanted) {
            requireOwn(tenant, answer.json());
        } else if (!isPassing(answer)) {
            report("An answer was a " + answer.status() + ": " + answer.text());
        }
        return answer.status() == wanted;
    }

    void hear(String tenant, JsonNode event) {
        requireOwn(tenant, event);
        if (!heard.add(event.path("id").asText())) {
            report("A subscriber got an event twice: " + event);
        }
    }

    void report(String what) {
        damage.add(what);
    }

    List<String> damage() {
        return List.copyOf(damage);
    }

    private void requireOwn(String tenant, JsonNode rows) {
        if (!rows.findValuesAsText("org").stream().allMatch(tenant::equals)) {
            report("A tenant saw another's row: " + tenant + " got " + rows);
        }
    }

    private static boolean isPassing(TestResponse answer) {
        return answer.status() == 503 || answer.status() == 504;
    }

    private static String code(TestResponse answer) {
        return answer.json().path("code").asText();
    }
}
