package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.audit.AuditTables;
import carrier.auth.AuthTables;
import carrier.check.Checker;
import carrier.database.Database;
import carrier.database.Identity;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.deployment.Standard;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.json.JsonWriter;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import carrier.program.Model;
import carrier.program.Program;
import carrier.schema.TestSchema;
import carrier.schema.layout.Names;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Some models in a database of their own, on which statements of Carrier are run. Its clock stands still. */
final class Sandbox implements AutoCloseable {
    private final String declarations;
    private final List<Model> models;
    private final Database database;
    private Identity caller = Identity.ANONYMOUS;
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    Sandbox(String declarations) {
        this(declarations, TestDatabase.create(), 4);
    }

    Sandbox(String declarations, DatabaseUrl url, int poolSize) {
        this.declarations = declarations;
        Program program = checked("");
        models = program.models();
        database = Database.open(url, poolSize);
        TestSchema.apply(database, program, List.of(AuthTables.TABLES, AuditTables.TABLES));
    }

    static Program check(String declarations, String code, Diagnostics diagnostics) {
        String text = """
                service Sandbox {}
                %s
                route POST "/" public -> Json { handler { %s
                return null } }
                """.formatted(declarations, code);
        return new Checker(Standard.vocabulary()).check(List.of(new Source("main.carrier", text)), diagnostics);
    }

    /** What the statements return, as JSON. */
    String run(String code) {
        Program program = checked(code);
        return work(program, work -> call(program, work));
    }

    String value(String expression) {
        return run("return " + expression);
    }

    /** The status, code and fields of the problem that the statements end with, which must leave every row as it was. */
    String refusal(String code) {
        String before = contents();
        String outcome = outcome(code);
        assertThat(contents()).isEqualTo(before);
        return outcome;
    }

    /** Runs statements in a transaction, and does something before it commits. */
    void whileUncommitted(String code, Runnable meanwhile) {
        Program program = checked(code);
        work(
                program,
                work -> work.atomically(() -> {
                    String result = call(program, work);
                    meanwhile.run();
                    return result;
                }));
    }

    /** The outcome of statements that had to wait for the commit of others. */
    String race(String first, String second) {
        CompletableFuture<String> outcome = new CompletableFuture<>();
        whileUncommitted(first, () -> {
            outcome.completeAsync(() -> outcome(second), task -> new Thread(task).start());
            while (!isAnyoneWaiting()) {
                assertThat(outcome).as("the second call did not wait").isNotDone();
            }
        });
        return outcome.join();
    }

    /** Makes a user the caller from here on. Either of the name and the tenant may be null. */
    Sandbox actAs(String name, String tenant, String... roles) {
        UUID id = name == null ? null : UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
        caller = new Identity(null, id, name, null, false, name, List.of(roles), tenant, Map.of());
        return this;
    }

    void advanceClock() {
        now = now.plusSeconds(1);
    }

    void empty() {
        String tables = models.stream().map(model -> Names.table(model.table())).collect(Collectors.joining(", "));
        sql(work -> work.execute(Query.script("truncate " + tables + " restart identity")));
    }

    <T> T sql(Function<Work, T> action) {
        try (Work work = open(Services.EMPTY)) {
            return action.apply(work);
        }
    }

    <T> T work(Program program, Function<Work, T> action) {
        Services services = Services.EMPTY
                .with(Clock.class, Clock.fixed(now, ZoneOffset.UTC))
                .with(Models.class, Models.link(program));
        try (Work work = open(services)) {
            return action.apply(work);
        }
    }

    private Work open(Services services) {
        return new Work(database, services, caller, "test", Duration.ofMinutes(1));
    }

    private String outcome(String code) {
        try {
            return run(code);
        } catch (Failure failure) {
            String fields =
                    failure.errors().stream().map(error -> " " + error.field()).collect(Collectors.joining());
            return failure.status() + " " + failure.code() + fields;
        }
    }

    private boolean isAnyoneWaiting() {
        String waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
        return sql(work -> work.execute(Query.script(waiting)) > 0);
    }

    private String contents() {
        String rows = models.stream()
                .map(model -> "select t::text from " + Names.table(model.table()) + " t")
                .collect(Collectors.joining(" union all ", "", " order by 1"));
        return sql(work -> String.join("\n", work.rows(Query.script(rows), row -> row.text(0))));
    }

    Program checked(String code) {
        Diagnostics diagnostics = new Diagnostics();
        Program program = check(declarations, code, diagnostics);
        assertThat(program).as(() -> diagnostics.all().toString()).isNotNull();
        return program;
    }

    private static String call(Program program, Work work) {
        RecordValue none = RecordValue.EMPTY;
        try {
            Object result = program.routes().get(0).handler().call(work, none, none, none, null);
            return JsonWriter.of(Scalar.JSON).text(result);
        } catch (Failure failure) {
            assertThat(failure.status()).as(failure.reason()).isLessThan(500);
            throw failure;
        }
    }

    @Override
    public void close() {
        database.close();
    }
}
