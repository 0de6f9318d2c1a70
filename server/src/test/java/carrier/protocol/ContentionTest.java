package carrier.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.database.Works;
import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.postgres.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Calls that meet other transactions. The test holds advisory locks, at which a call waits until it is let go. */
@Timeout(60)
class ContentionTest {
    private static final MovingClock CLOCK = new MovingClock();
    private static final TestService SERVICE =
            TestService.startOn(TestDatabase.create(), 6, """
            service Boxes {}
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
            model Shelf @table("shelves") { id: Int }
            model Label { id: UUID  box_id: UUID @belongs_to(Box) }
            action pause() { sql.exec("select pg_advisory_xact_lock_shared(1)") }
            protocol Box at "/boxes" protect Auth {
              parties { owner: auth.party("sub") }
              shelf_id: Int? @belongs_to(Shelf)
              due_at: Time?
              other: UUID?
              taps: Int = 0 @readonly
              permission tap() by owner { self.taps = self.taps + 1 }
              permission tap_both(other: UUID) by owner { self.tap()  pause()  Box.tap(other) }
              permission shelve(shelf_id: Int) by owner { self.shelf_id = shelf_id }
              deadline self.due_at { Box.tap(self.other ?? self.id) }
            }
            """, CLOCK, Map.of("JOB_WORKERS", "0"));

    private final TestClient owner = SERVICE.as(SERVICE.token());

    @AfterAll
    static void stop() {
        SERVICE.close();
    }

    @Test
    void ofTwoCallsThatWaitForEachOtherOneIsToldToTryAgain() throws SQLException {
        String one = box(Map.of());
        String other = box(Map.of());
        List<CompletableFuture<TestResponse>> calls;
        try (Connection held = holding("select pg_advisory_xact_lock(1)")) {
            calls = List.of(tapBoth(one, other), tapBoth(other, one));
            awaitWaiting(2);
            held.commit();
        }

        assertThat(calls).map(call -> call.join().status()).containsExactlyInAnyOrder(200, 409);
        assertThat(List.of(one, other))
                .map(id -> owner.get("/boxes/" + id).json().get("taps").asInt())
                .containsOnly(1);
    }

    @Test
    void aDeadlineThatCollidesIsNoInternalError() throws SQLException {
        String other = box(Map.of());
        String late = box(Map.of("other", other, "due_at", CLOCK.instant().toString()));
        CompletableFuture<TestResponse> call;
        // This side never looks for the deadlock, so the call is the one that is ended.
        try (Connection held = holding(
                        "set deadlock_timeout = '1h'; select from boxes where id = '" + other + "' for update");
                Statement statement = held.createStatement()) {
            call = Concurrently.start(() -> owner.post("/boxes/" + late + "/tap", null));
            awaitWaiting(1);
            statement.execute("select from boxes where id = '" + late + "' for update");
        }

        call.join().expectProblem(409, "conflict");
        assertThat(owner.post("/boxes/" + late + "/tap", null)
                        .expect(200)
                        .get("taps")
                        .asInt())
                .isOne();
    }

    @Test
    void aParentThatGoesBeforeTheCommitFailsTheCall() throws SQLException {
        String id = box(Map.of());
        Works.script(SERVICE.database(), "insert into shelves default values");
        CompletableFuture<TestResponse> call;
        // The lock lets the call read its instance and find the parent, and holds up its write.
        try (Connection held = holding("lock boxes in share mode; delete from shelves")) {
            call = Concurrently.start(() -> owner.post("/boxes/" + id + "/shelve", Map.of("shelf_id", 1)));
            awaitWaiting(1);
            held.commit();
        }

        assertThat(call.join().badFields()).containsExactly("shelf_id");
        assertThat(owner.post("/boxes/" + id + "/tap", null)
                        .expect(200)
                        .get("version")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aRowCanComeToBelongToAnInstanceDuringACall() throws SQLException {
        String id = box(Map.of());
        CompletableFuture<TestResponse> call;
        try (Connection held = holding("select pg_advisory_xact_lock(1)")) {
            call = tapBoth(id, id);
            awaitWaiting(1);
            Works.script(SERVICE.database(), "insert into labels values (gen_random_uuid(), '" + id + "')");
            held.commit();
        }

        assertThat(call.join().expect(200).get("taps").asInt()).isEqualTo(2);
    }

    private String box(Map<String, String> fields) {
        return owner.post("/boxes", fields).expect(201).get("id").asText();
    }

    private CompletableFuture<TestResponse> tapBoth(String id, String other) {
        return Concurrently.start(() -> owner.post("/boxes/" + id + "/tap_both", Map.of("other", other)));
    }

    private static Connection holding(String sql) throws SQLException {
        Connection connection = SERVICE.databaseUrl().connect();
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
        return connection;
    }

    private static void awaitWaiting(int count) {
        Works.await(
                SERVICE.database(),
                "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' having count(*) >= "
                        + count);
    }
}
