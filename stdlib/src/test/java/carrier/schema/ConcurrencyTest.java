package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Bind;
import carrier.database.Database;
import carrier.database.DatabaseProxy;
import carrier.database.Query;
import carrier.database.Work;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import carrier.program.Program;
import carrier.value.Failure;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConcurrencyTest {
    private static final Program FIRST = Programs.of("model Note { id: Int  text: String = \"a\" @index }");
    private static final Program SECOND =
            Programs.of("model Note { id: Int  text: String = \"a\" @index  stars: Int = 3 }");

    private final DatabaseUrl url = TestDatabase.createForPlainOwner();
    private final Database database = Database.open(url, 4);

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void replicasThatStartAtOnceMakeTheSchemaOnce() {
        OwnTables counter = new OwnTables("counter", List.of("create table carrier.runs as select 1 as n"));

        List<CompletableFuture<List<String>>> replicas = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> TestSchema.apply(database, FIRST, List.of(counter)), ConcurrencyTest::inThread))
                .limit(4)
                .toList();

        assertThat(replicas).map(CompletableFuture::join).containsOnly(List.of());
        assertThat(Works.column(database, "select n from carrier.runs")).containsExactly("1");
    }

    @Test
    void withNothingToChangeItLocksNoTableWritesNothingAndTakesFewRoundTrips() {
        apply(FIRST);
        List<String> written = Works.column(database, "select xmin from carrier.layout");

        try (DatabaseProxy proxy = new DatabaseProxy(url);
                Database counted = Database.open(proxy.url(), 1)) {
            whileHolding(
                    "lock table notes",
                    () -> assertThat(proxy.roundTripsOf(() -> TestSchema.apply(counted, FIRST, List.of())))
                            .isEqualTo(11));
        }
        assertThat(Works.column(database, "select xmin from carrier.layout")).isEqualTo(written);
    }

    @Test
    void aChangeLetsRequestsThroughWhileItWaitsForALongTransaction() {
        apply(FIRST);
        CompletableFuture<List<String>> change = new CompletableFuture<>();

        whileHolding("select from notes", () -> {
            change.completeAsync(() -> apply(SECOND), ConcurrencyTest::inThread);
            Works.await(database, "select from pg_locks where relation = 'notes'::regclass and not granted");
            Works.script(database, "insert into notes default values");
        });

        assertThat(change.join()).isEmpty();
        assertThat(Works.column(database, "select stars from notes")).containsExactly("3");
    }

    /** Each request holds one table until the change waits for it, and then wants the other. */
    @ParameterizedTest
    @CsvSource({"lefts, rights", "rights, lefts"})
    void aChangeOfTwoTablesFailsNoRequestWhicheverTheyReachFirst(String first, String second) {
        apply(Programs.of("model Left { id: Int }  model Right { id: Int }"));
        Program wider = Programs.of("model Left { id: Int  n: Int = 1 }  model Right { id: Int  n: Int = 1 }");
        CompletableFuture<List<String>> change = new CompletableFuture<>();
        AtomicBoolean begun = new AtomicBoolean();
        Query waits = Query.script("select from pg_locks where relation = '" + first + "'::regclass and not granted");
        while (!change.isDone()) {
            Work request = Works.on(database);
            request.atomically(() -> {
                request.execute(Query.script("insert into " + first + " default values"));
                if (!begun.getAndSet(true)) {
                    change.completeAsync(() -> apply(wider), ConcurrencyTest::inThread);
                }
                while (!change.isDone() && request.execute(waits) == 0) {
                    request.execute(Query.script("select pg_sleep(0.01)"));
                }
                return request.execute(Query.script("insert into " + second + " default values"));
            });
        }

        assertThat(change.join()).isEmpty();
        assertThat(Works.column(database, "select distinct n from lefts natural join rights"))
                .containsExactly("1");
    }

    @Test
    void aChangeThatNeverGetsItsTableIsRefused() {
        apply(FIRST);

        whileHolding(
                "select from notes",
                () -> assertThatThrownBy(() -> apply(SECOND))
                        .isInstanceOf(Refusal.class)
                        .hasMessageContaining("a long transaction"));
    }

    @Test
    void aStatementThatWasPreparedForAnEarlierTypeStillRuns() {
        Query select = Query.read("select size from boxes");
        Work work = Works.on(database);
        apply(Programs.of("model Box { id: Int  size: Int? }"));
        for (int run = 0; run < 10; run++) {
            work.execute(select);
        }

        apply(Programs.of("model Box { id: Int  size: String? }"));

        assertThat(work.atomically(() -> work.execute(select))).isZero();
    }

    @Test
    void aStatementThatAnotherReplicaHasOutdatedIsRefusedForAMomentOnly() {
        Query select = Query.read("select * from notes");
        apply(FIRST);
        try (Database old = Database.open(url, 1)) {
            Work work = Works.on(old);
            Supplier<Long> request =
                    () -> work.atomically(() -> work.execute(Query.read("select 1")) + work.execute(select));
            for (int run = 0; run < 10; run++) {
                assertThat(request.get()).isOne();
            }
            apply(SECOND);

            assertThatThrownBy(request::get)
                    .isInstanceOfSatisfying(
                            Failure.class, failure -> assertThat(failure.code()).isEqualTo("unavailable"));
            assertThat(request.get()).isOne();
        }
    }

    @Test
    void anUnpreparedStatementOutlivesANewColumnThoughItWasDescribedAtTheStart() {
        Query select = Query.unprepared("select * from notes where id = ? for update", List.of(Bind.integer(1L)));
        apply(FIRST);
        try (Database old = Database.open(url, 1)) {
            Work work = Works.on(old);
            work.describe(select);
            Supplier<Long> request = () -> work.atomically(() -> work.execute(select) + work.execute(select));
            for (int run = 0; run < 10; run++) {
                assertThat(request.get()).isZero();
            }
            apply(SECOND);

            assertThat(request.get()).isZero();
        }
    }

    private List<String> apply(Program program) {
        return TestSchema.apply(database, program, List.of());
    }

    private void whileHolding(String sql, Runnable action) {
        Work holder = Works.on(database);
        holder.atomically(() -> {
            holder.execute(Query.script(sql));
            action.run();
            return true;
        });
    }

    private static void inThread(Runnable task) {
        new Thread(task).start();
    }
}
