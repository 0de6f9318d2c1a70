package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two servers on one database, each with a single connection. */
@Timeout(120)
class TransactionsTest {
    private static final String SOURCE = Turnstile.SOURCE + """
            service Bank {}
            model Purse { id: String, coins: Int @range(min: 0), version: Int @version }
            model Note { id: Int, text: String @unique }
            crud Purse at "/purses" { update: public }
            action note(text: String) { Note.create({ text: text }) }
            action add(id: String, coins: Int) { Purse.patch(id, { coins: Purse.get_for_update(id).coins + coins }) }

            route POST "/leave/{how}" public {
              handler {
                for round in ["a", "b"] {
                  transaction {
                    note(round)
                    match params.how {
                      "return" => { return }
                      "break" => { break }
                      "continue" => { continue }
                      else => { require(round == "a", "Only once") }
                    }
                    note(round + "-end")
                  }
                }
              }
            }
            route POST "/savepoints/{end}" public {
              handler {
                transaction {
                  note("outer")
                  for text in ["one", "outer", "two"] {
                    try {
                      note("before-" + text)
                      transaction { note(text) }
                      try { transaction { note("lost") fail("conflict", "No") } } catch _inner { continue }
                    } catch error { note(error.code) }
                  }
                  require(params.end == "commit", "Undo it all")
                }
              }
            }
            route POST "/transfer/{from}/{to}" public {
              input: Int
              handler {
                transaction {
                  for id in array.sort_by([params.from, params.to], key => key) { let _locked = Purse.get_for_update(id) }
                  add(params.to, input)
                  add(params.from, -input)
                }
              }
            }
            route POST "/lock/{first}/{second}" public {
              handler { transaction { add(params.first, 1) pause() add(params.second, 1) } }
            }

            action strictly() { transaction(isolation: serializable) { pause() } }
            action steadily() { transaction(isolation: repeatable_read) { pause() } }
            route POST "/empty/{id}" public {
              handler {
                transaction {
                  require(Purse.count({ coins: { gt: 0 } }) == 4, "Only one purse may be empty")
                  Purse.patch(params.id, { coins: 0 })
                  strictly()
                }
              }
            }
            route POST "/reread" public -> Int[] {
              query { write: Bool = false }
              handler {
                transaction {
                  let before = Purse.get("a").coins
                  steadily()
                  if query.write { add("a", 1) }
                  return [before, Purse.get("a").coins]
                }
              }
            }
            route POST "/stall" public {
              handler { transaction { note("stalled") try { pause() } catch _late { note("caught") } } }
            }
            """;

    private static final DatabaseUrl URL = TestDatabase.createForPlainOwner();
    private static final TestService ONE = TestService.startOn(URL, 1, SOURCE, Clock.systemUTC());
    private static final TestService TWO = TestService.startOn(URL, 1, SOURCE, Clock.systemUTC());

    @BeforeEach
    void fillFourPurses() throws SQLException {
        Sql.execute(URL, """
                truncate notes, purses;
                insert into purses (id, coins, version) select unnest(array['a', 'b', 'c', 'd']), 10, 1""");
    }

    @AfterAll
    static void stop() {
        ONE.close();
        TWO.close();
    }

    @ParameterizedTest
    @CsvSource({"return, 204, a", "break, 204, a", "continue, 204, a b", "fail, 422, a a-end"})
    void aBlockCommitsHoweverItIsLeftButByAFailure(String how, int status, String kept) throws SQLException {
        ONE.post("/leave/" + how, null).expect(status);
        assertThat(notes()).isEqualTo(kept);
    }

    @Test
    void aCaughtFailureUndoesOnlyTheBlocksThatItLeft() throws SQLException {
        ONE.post("/savepoints/rollback", null).expect(422);
        assertThat(notes()).isNull();
        ONE.post("/savepoints/commit", null).expect(204);
        assertThat(notes()).isEqualTo("outer before-one one conflict before-two two");
    }

    @Test
    void concurrentTransfersMoveExactlyWhatTheyAnswered() throws SQLException {
        List<int[]> moved = Concurrently.all(8, TransactionsTest::transferAtRandom);
        String expected = String.join(
                " ",
                IntStream.range(0, 4)
                        .map(purse ->
                                10 + moved.stream().mapToInt(by -> by[purse]).sum())
                        .mapToObj(Integer::toString)
                        .toList());
        assertThat(coins()).isEqualTo(expected);
        assertThat(Sql.value(URL, "select sum(coins) = 40 and sum(version) > 40 from purses"))
                .isEqualTo("t");
    }

    @Test
    void aLockMakesTheSecondWriterWaitAndSeeTheFirst() throws Exception {
        assertThat(race("/lock/a/b", "/lock/a/c")).map(TestResponse::status).containsExactly(204, 204);
        assertThat(coins()).isEqualTo("12 11 11 10");
    }

    @Test
    void aDeadlockFailsOneSideWhole() throws Exception {
        expectOneConflict(race("/lock/a/b", "/lock/b/a"));
        assertThat(coins()).isEqualTo("11 11 10 10");
    }

    @Test
    void aSerializableBlockInACalledActionPreventsWriteSkew() throws Exception {
        expectOneConflict(race("/empty/a", "/empty/b"));
        assertThat(coins()).isIn("0 10 10 10", "10 0 10 10");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void repeatableReadKeepsItsSnapshotAndLosesNoUpdate(boolean write) throws Exception {
        CompletableFuture<TestResponse> reader;
        try (Turnstile turnstile = new Turnstile(URL)) {
            reader = Concurrently.start(() -> ONE.post("/reread?write=" + write, null));
            turnstile.awaitWaiting(1);
            TWO.post("/transfer/a/b", 3).expect(204);
        }
        if (write) {
            reader.join().expectProblem(409, "conflict");
        } else {
            assertThat(reader.join().text()).isEqualTo("[10,10]");
        }
        assertThat(coins()).isEqualTo("7 13 10 10");
    }

    @Test
    void ofThoseWhoReadOneVersionOnlyOneWrites() throws SQLException {
        List<TestResponse> answers =
                Concurrently.all(6, i -> server(i).patch("/purses/a", Map.of("coins", i, "version", 1)));
        List<Integer> statuses = answers.stream().map(TestResponse::status).toList();
        assertThat(statuses).containsOnlyOnce(200);
        assertThat(answers)
                .filteredOn(answer -> answer.status() != 200)
                .allSatisfy(answer -> answer.expectProblem(409, "version_conflict"));
        assertThat(coins()).isEqualTo(statuses.indexOf(200) + " 10 10 10");
    }

    @Test
    void aTimeoutRollsBackAndFreesTheConnection() throws Exception {
        String hasty = SOURCE.replace("Bank {}", "Bank { server { timeout_ms: 1000 } }");
        try (TestService service = TestService.startOn(URL, 1, hasty, Clock.systemUTC())) {
            Turnstile turnstile = new Turnstile(URL);
            try (turnstile) {
                service.post("/stall", null).expectProblem(504, "timeout");
            }
            service.swap(SOURCE);
            service.post("/leave/return", null).expect(204);
        }
        assertThat(notes()).isEqualTo("a");
    }

    /** What each purse gained by the transfers that succeeded. */
    private static int[] transferAtRandom(int seed) {
        Random random = new Random(seed);
        int[] gains = new int[4];
        for (int i = 0; i < 25; i++) {
            int from = random.nextInt(4);
            int to = random.nextInt(4);
            int coins = random.nextInt(1, 9);
            int status = server(i + seed)
                    .post("/transfer/" + "abcd".charAt(from) + "/" + "abcd".charAt(to), coins)
                    .status();
            assertThat(status).isIn(204, 422);
            if (status == 204) {
                gains[from] -= coins;
                gains[to] += coins;
            }
        }
        return gains;
    }

    /** Lets two requests go on only when both are waiting. */
    private static List<TestResponse> race(String first, String second) throws Exception {
        List<CompletableFuture<TestResponse>> calls;
        try (Turnstile turnstile = new Turnstile(URL)) {
            calls = List.of(
                    Concurrently.start(() -> ONE.post(first, null)), Concurrently.start(() -> TWO.post(second, null)));
            turnstile.awaitWaiting(2);
        }
        return calls.stream().map(CompletableFuture::join).toList();
    }

    private static void expectOneConflict(List<TestResponse> answers) {
        assertThat(answers)
                .satisfiesExactlyInAnyOrder(won -> won.expect(204), lost -> lost.expectProblem(409, "conflict"));
    }

    private static TestService server(int turn) {
        return turn % 2 == 0 ? ONE : TWO;
    }

    private static String notes() throws SQLException {
        return Sql.value(URL, "select string_agg(text, ' ' order by id) from notes");
    }

    private static String coins() throws SQLException {
        return Sql.value(URL, "select string_agg(coins::text, ' ' order by id) from purses");
    }
}
