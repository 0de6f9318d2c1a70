package carrier.database;

import static carrier.database.Works.failureOf;
import static carrier.eval.Isolation.READ_COMMITTED;
import static carrier.eval.Isolation.SERIALIZABLE;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.eval.Isolation;
import carrier.postgres.TestDatabase;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransactionTest {
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.create());
    private static final Database DATABASE = Database.open(PROXY.url(), 1);
    private static final Database OTHER = Database.open(PROXY.url(), 2);

    private final Work work = Works.on(DATABASE);

    @BeforeEach
    void makeTable() {
        Works.script(DATABASE, "drop table if exists numbers; create table numbers (n bigint primary key)");
    }

    @AfterAll
    static void close() {
        DATABASE.close();
        OTHER.close();
        PROXY.close();
    }

    @Test
    void aLoneStatementIsOneRoundTripAndHoldsNoConnectionAfterIt() {
        assertThat(PROXY.roundTripsOf(() -> insert(work, 1))).isEqualTo(1);

        assertThat(stored()).containsExactly("1");
    }

    @Test
    void beginAndSavepointsTravelWithTheNextStatement() {
        for (int i = 0; i < 12; i++) {
            int first = 2 * i;
            assertThat(PROXY.roundTripsOf(() -> work.transaction(SERIALIZABLE, () -> {
                        work.attempt(() -> work.transaction(READ_COMMITTED, () -> insert(work, first)));
                        return work.attempt(() -> insert(work, first + 1));
                    })))
                    .isEqualTo(3);
        }
        assertThat(stored()).hasSize(24);
    }

    @Test
    void closingStatementsTravelWithTheCommitUnlessTheirBlockIsUndone() {
        int roundTrips = PROXY.roundTripsOf(() -> work.atomically(() -> {
            insertAtCommit(1);
            failureOf(() -> work.attempt(() -> {
                insertAtCommit(2);
                throw Failure.timeout();
            }));
            return insertAtCommit(3);
        }));

        assertThat(roundTrips).isEqualTo(1);
        assertThat(stored()).containsExactly("1", "3");
    }

    @Test
    void aClosingStatementThatFailsUndoesTheTransaction() {
        Failure failure = failureOf(() -> work.atomically(() -> {
            insert(work, 1);
            return insertAtCommit(1);
        }));

        assertThat(failure.code()).isEqualTo("conflict");
        assertThat(stored()).isEmpty();
    }

    private long insertAtCommit(long number) {
        work.atCommit(Query.of("insert into numbers values (?)", Bind.integer(number)));
        return number;
    }

    @Test
    void aBlockWithNoSqlNeedsNoDatabase() {
        Work alone = new Work(null, Services.EMPTY, Identity.ANONYMOUS, "test", Duration.ofMinutes(1));

        assertThat(alone.transaction(SERIALIZABLE, () -> alone.attempt(() -> "done")))
                .isEqualTo("done");
    }

    @Test
    void eachLevelOfIsolationIsSetAndDoesNotStay() {
        Query level = Query.read("show transaction_isolation");

        assertThat(List.of(Isolation.values()))
                .map(isolation -> work.transaction(isolation, () -> work.one(level, row -> row.text(0))))
                .containsExactly("read committed", "repeatable read", "serializable");
        String raised =
                work.atomically(() -> work.transaction(SERIALIZABLE, () -> work.one(level, row -> row.text(0))));
        assertThat(raised).isEqualTo("serializable");
        assertThat(Works.column(DATABASE, level.sql())).containsExactly("read committed");
    }

    @Test
    void aSwallowedErrorStillFailsTheTransaction() {
        Failure failure = failureOf(() -> work.atomically(() -> {
            insert(work, 1);
            return failureOf(() -> insert(work, 1));
        }));

        assertThat(failure.code()).isEqualTo("conflict");
        assertThat(stored()).isEmpty();
    }

    @Test
    void aSwallowedErrorFailsOnlyItsOwnSavepoint() {
        work.atomically(() -> {
            insert(work, 1);
            failureOf(() -> work.attempt(() -> {
                insert(work, 2);
                return failureOf(() -> insert(work, 1));
            }));
            return insert(work, 3);
        });

        assertThat(stored()).containsExactly("1", "3");
    }

    @Test
    void anErrorAtCommitIsAFailure() {
        Works.script(DATABASE, "alter table numbers add same int default 0 unique deferrable initially deferred");

        assertThat(failureOf(() -> work.atomically(() -> insert(work, 1) + insert(work, 2)))
                        .status())
                .isEqualTo(409);
        assertThat(stored()).isEmpty();
    }

    @Test
    void outsideATransactionAnAttemptUndoesNothing() {
        failureOf(() -> work.attempt(() -> insert(work, 1) + insert(work, 1)));

        assertThat(stored()).containsExactly("1");
    }

    @Test
    void randomNestingKeepsExactlyTheWritesOfTheBlocksThatEnded() {
        Random random = new Random(20_260_131);
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            kept.addAll(randomBlock(random, 0));
        }

        assertThat(stored()).hasSizeGreaterThan(50).containsExactlyInAnyOrderElementsOf(kept);
    }

    private List<String> randomBlock(Random random, int depth) {
        try {
            return work.transaction(READ_COMMITTED, () -> randomSteps(random, depth));
        } catch (Failure undone) {
            assertThat(undone.status()).isIn(404, 409);
            return List.of();
        }
    }

    private List<String> randomSteps(Random random, int depth) {
        List<String> written = new ArrayList<>();
        for (int steps = random.nextInt(5); steps > 0; steps--) {
            int choice = random.nextInt(10);
            if (choice == 0) {
                throw ProblemCode.NOT_FOUND.failure("Given up");
            } else if (choice == 1) {
                work.execute(Query.of("insert into numbers values (0), (0)"));
            } else if (choice < 6 && depth < 4) {
                written.addAll(randomBlock(random, depth + 1));
            } else {
                long number = random.nextLong();
                insert(work, number);
                written.add(String.valueOf(number));
            }
        }
        return written;
    }

    @Test
    void aSerializationFailureIsAConflict() {
        Query count = Query.read("select count(*) from numbers");
        Work rival = Works.on(OTHER);

        Failure failure = failureOf(() -> work.transaction(SERIALIZABLE, () -> {
            work.execute(count);
            rival.transaction(SERIALIZABLE, () -> rival.execute(count) + insert(rival, 1));
            return insert(work, 2);
        }));

        assertThat(failure.code()).isEqualTo("conflict");
        assertThat(stored()).containsExactly("1");
    }

    @Test
    void aDeadlockIsAConflictForOneSide() {
        Work rival = Works.on(OTHER);
        List<CompletableFuture<Long>> winner = new ArrayList<>();

        Failure failure = failureOf(() -> work.atomically(() -> {
            work.execute(Query.script("set local deadlock_timeout = 10"));
            insert(work, 1);
            winner.add(CompletableFuture.supplyAsync(() -> rival.atomically(() -> {
                rival.execute(Query.script("set local deadlock_timeout = '1min'"));
                return insert(rival, 2) + insert(rival, 1);
            })));
            Works.await(
                    OTHER,
                    "select from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()");
            return insert(work, 2);
        }));

        assertThat(failure.code()).isEqualTo("conflict");
        assertThat(winner.get(0).join()).isEqualTo(2);
    }

    private static long insert(Work work, long number) {
        return work.execute(Query.of("insert into numbers values (?) -- a trailing comment", Bind.integer(number)));
    }

    /** Read on the pool's one connection, which the unit of work must therefore have given back. */
    private static List<String> stored() {
        return Works.column(DATABASE, "select n from numbers order by n");
    }
}
