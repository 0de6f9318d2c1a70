package carrier.idempotency;

import static carrier.idempotency.Till.keyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Identity;
import carrier.database.Query;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.endpoint.Reply;
import carrier.eval.Isolation;
import carrier.http.Concurrently;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.http.Turnstile;
import carrier.postgres.Sql;
import carrier.value.Failure;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class DuplicatesTest {
    private static final Till TILL = new Till();

    @BeforeEach
    void clear() throws SQLException {
        TILL.clear();
    }

    @AfterAll
    static void stop() {
        TILL.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/read_committed", "/repeatable_read", "/serializable"})
    void aDuplicateInFlightIsTurnedAwayWithoutWaiting(String path) throws Exception {
        CompletableFuture<TestResponse> first;
        try (Turnstile turnstile = new Turnstile(TILL.url)) {
            first = Concurrently.start(() -> keyed(TILL.one, "k").post(path, null));
            turnstile.awaitWaiting(1);
            TestResponse duplicate = keyed(TILL.two, "k").post(path, null);
            duplicate.expectProblem(409, "idempotency_in_progress");
            assertThat(duplicate.header("Retry-After")).isEqualTo("1");
        }
        assertThat(first.join().expect(200))
                .isEqualTo(keyed(TILL.two, "k").post(path, null).expect(200));
        assertThat(TILL.count("sales")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/read_committed", "/repeatable_read", "/serializable"})
    void racingRetriesRunEachKeyOnceAndOtherKeysNeverCollide(String path) throws SQLException {
        try (TestService wide = TestService.startOn(TILL.url, 8, Till.SOURCE, TILL.clock)) {
            List<String> bodies = Concurrently.all(24, i -> retryUntilAnswered(wide, "k" + i % 8, path));
            assertThat(bodies.stream().distinct()).hasSize(8);
            assertThat(Concurrently.all(
                            8, i -> keyed(wide, "k0").post(path, null).text()))
                    .containsOnly(bodies.get(0));
        }
        assertThat(TILL.count("sales")).isEqualTo(8);
    }

    @ParameterizedTest
    @EnumSource(names = {"REPEATABLE_READ", "SERIALIZABLE"})
    void aSnapshotFromBeforeTheFirstCommitCannotClaimTheKey(Isolation isolation) {
        StoredResponses stored = new StoredResponses();
        KeyedRequest request =
                new KeyedRequest(TILL.one.deployment().endpoints().get(0), Identity.ANONYMOUS, "k", List.of());
        try (Work first = work(TILL.one.deployment());
                Work late = work(TILL.two.deployment())) {
            assertThatThrownBy(() -> late.transaction(isolation, () -> {
                        late.execute(Query.read("select"));
                        stored.keep(first, request, new byte[0]);
                        return stored.claim(late, request);
                    }))
                    .isInstanceOfSatisfying(
                            Failure.class, failure -> assertThat(failure.code()).isEqualTo("idempotency_in_progress"));
        }
    }

    @Test
    void aCommitThatIsRefusedLeavesNoResponse() throws SQLException {
        Sql.execute(TILL.url, "alter table sales add constraint late unique (item) deferrable initially deferred");
        try {
            keyed(TILL.one, "a").post("/read_committed", null).expect(200);
            keyed(TILL.one, "b").post("/read_committed", null).expectProblem(409, "conflict");
            TILL.one.post("/read_committed", null).expectProblem(409, "conflict");
            assertThat(TILL.count("carrier.idempotency_keys")).isEqualTo(1);
        } finally {
            Sql.execute(TILL.url, "alter table sales drop constraint late");
        }
    }

    private static String retryUntilAnswered(TestService service, String key, String path) {
        while (true) {
            TestResponse response = keyed(service, key).post(path, null);
            if (response.status() == 200) {
                return response.text();
            }
            response.expectProblem(409, "idempotency_in_progress");
        }
    }

    private static Work work(Deployment deployment) {
        return deployment.work(Identity.ANONYMOUS, "test", Duration.ofMinutes(1), new Reply(200));
    }
}
