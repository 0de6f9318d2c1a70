package carrier.auth;

import carrier.database.Database;
import carrier.database.Identity;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.eval.Isolation;
import carrier.postgres.TestDatabase;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives a test empty auth tables and a clock that it moves. */
abstract class StoreCase {
    static final String PASSWORD = "tr0ub4dor & three";
    static Database database;

    final MovingClock clock = new MovingClock();

    @BeforeAll
    static void createTables() {
        database = Database.open(TestDatabase.createForPlainOwner(), 4);
        run("create schema carrier");
        AuthTables.TABLES.steps().forEach(StoreCase::run);
    }

    @AfterAll
    static void closeDatabase() {
        database.close();
    }

    @BeforeEach
    void emptyTables() {
        run("delete from carrier.users; delete from carrier.login_failures");
    }

    static void run(String script) {
        Work.ofSystem(database, Services.EMPTY, "", Duration.ofMinutes(1)).execute(Query.script(script));
    }

    /** A request's unit of work. It holds a connection only inside a transaction, so it needs no closing. */
    Work work() {
        return work(Duration.ofMinutes(1));
    }

    Work work(Duration timeout) {
        return new Work(database, Services.EMPTY.with(Clock.class, clock), Identity.ANONYMOUS, "", timeout);
    }

    void inTransaction(Consumer<Work> body) {
        Work work = work();
        work.transaction(Isolation.READ_COMMITTED, () -> {
            body.accept(work);
            return true;
        });
    }

    UUID register(String email, String password) {
        return Users.register(work(), email, "Noor", password, List.of("clerk"), "north")
                .id();
    }

    List<String> texts(String query) {
        return work().rows(Query.script(query), row -> row.text(0));
    }
}
