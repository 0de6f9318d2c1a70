package carrier.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestResponse;
import java.net.http.HttpHeaders;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The drill's clients notice a wrong answer. */
class LedgerTest {
    private static final Order ORDER = Order.of("north", 1, 0);

    private final Ledger ledger = new Ledger();

    @Test
    void aPassingRefusalIsSentAgainAndAReplayIsNoDamage() {
        assertThat(ledger.settle(ORDER, answer(503, "{'code': 'unavailable'}"))).isFalse();
        assertThat(ledger.settle(ORDER, answer(409, "{'code': 'idempotency_in_progress'}")))
                .isFalse();
        assertThat(ledger.settle(ORDER, answer(201, "{'id': 'a', 'org': 'north'}")))
                .isTrue();
        assertThat(ledger.settle(ORDER, answer(201, "{'id': 'a', 'org': 'north'}")))
                .isTrue();
        assertThat(ledger.damage()).isEmpty();
    }

    @Test
    void aKeyWithTwoAnswers() {
        ledger.settle(ORDER, answer(201, "{'id': 'a', 'org': 'north'}"));
        ledger.settle(ORDER, answer(201, "{'id': 'b', 'org': 'north'}"));
        assertDamage(1, "A key had two answers");
    }

    @Test
    void anotherTenantsRowInAReplayAReadOrAStream() {
        ledger.settle(ORDER, answer(201, "{'id': 'a', 'org': 'south'}"));
        ledger.inspect("north", answer(200, "[{'org': 'north'}, {'org': 'south'}]"), 200);
        ledger.hear("north", answer(200, "{'id': 'a', 'org': 'south'}").json());
        assertDamage(3, "A tenant saw another's row");
    }

    @Test
    void aStatusThatNoFaultExplains() {
        ledger.settle(ORDER, answer(500, "{'code': 'internal'}"));
        ledger.settle(ORDER, answer(422, "{'code': 'validation_failed'}"));
        ledger.inspect("north", answer(404, "{'code': 'not_found'}"), 200);
        assertDamage(3, "An answer was a ");
    }

    @Test
    void anEventThatComesTwice() {
        ledger.hear("north", answer(200, "{'id': 'a', 'org': 'north'}").json());
        ledger.hear("north", answer(200, "{'id': 'a', 'org': 'north'}").json());
        assertDamage(1, "A subscriber got an event twice");
    }

    private void assertDamage(int times, String start) {
        assertThat(ledger.damage()).hasSize(times).allMatch(found -> found.startsWith(start));
    }

    private static TestResponse answer(int status, String json) {
        return new TestResponse(status, HttpHeaders.of(Map.of(), (name, value) -> true), json.replace('\'', '"'));
    }
}
