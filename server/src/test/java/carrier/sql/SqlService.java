package carrier.sql;

import carrier.auth.AuthState;
import carrier.cache.CacheStore;
import carrier.client.Transport;
import carrier.database.Database;
import carrier.database.Identity;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.deployment.Facilities;
import carrier.deployment.Scripts;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.endpoint.Reply;
import carrier.events.Feed;
import carrier.http.Language;
import carrier.jobs.Workers;
import carrier.json.JsonWriter;
import carrier.logs.Log;
import carrier.metrics.Metrics;
import carrier.postgres.DatabaseUrl;
import carrier.program.Program;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A database on which one small program after another is linked and run, with the files in {@link #files}. */
final class SqlService implements AutoCloseable {
    final Map<String, String> files = new TreeMap<>();
    private final Database database;
    private String declarations;

    SqlService(DatabaseUrl url, String declarations) {
        this.database = Database.open(url, 2);
        this.declarations = declarations;
    }

    void declare(String others) {
        declarations = others;
    }

    Deployment link(String code) {
        String text = "service A {} route POST \"/\" public -> Json { handler {\n" + code + "\n} }\n" + declarations;
        Diagnostics diagnostics = new Diagnostics();
        Program program = Language.checker().checkForLinking(List.of(new Source("main.carrier", text)), diagnostics);
        if (program == null) {
            throw new Refusal(Renderer.render(diagnostics.all()));
        }
        List<Source> sql = files.entrySet().stream()
                .map(file -> new Source("sql/" + file.getKey(), file.getValue()))
                .toList();
        Clock clock = Clock.systemUTC();
        Log log = Log.json(Log.Level.ERROR, line -> {});
        return Deployment.link(
                program,
                new Scripts(sql, List.of()),
                new Facilities(
                        name -> null,
                        clock,
                        log,
                        () -> database,
                        new AuthState(clock),
                        new Workers(name -> null),
                        new CacheStore(name -> null, clock, log),
                        new Metrics(),
                        new Feed(),
                        Transport.Factory.NETWORK,
                        () -> (mail, timeLeft) -> {},
                        false));
    }

    /** What the statements return, as JSON with single quotes; or the status and the reason of their failure. */
    String run(String code) {
        return call(link(code));
    }

    String value(String expression) {
        return run("return " + expression);
    }

    static String call(Deployment deployment) {
        RecordValue none = RecordValue.EMPTY;
        try (Work work = deployment.work(Identity.ANONYMOUS, "test", Duration.ofMinutes(1), new Reply(200))) {
            Object result = deployment.program().routes().get(0).handler().call(work, none, none, none, null);
            return JsonWriter.of(Scalar.JSON).text(result).replace('"', '\'');
        } catch (Failure failure) {
            return failure.status() + " " + failure.reason();
        }
    }

    /** The diagnostics for which the statements are refused. */
    String errors(String code) {
        try {
            link(code);
        } catch (Refusal refusal) {
            return refusal.getMessage();
        }
        throw new AssertionError("It was accepted: " + code);
    }

    /** Runs SQL as the login role, and gives the first column of its rows. */
    List<String> admin(String sql) {
        try (Work work = Work.ofSystem(database, Services.EMPTY, "test", Duration.ofMinutes(1))) {
            if (sql.startsWith("select")) {
                return work.rows(Query.script(sql), row -> row.text(0));
            }
            work.execute(Query.script(sql));
            return List.of();
        }
    }

    @Override
    public void close() {
        database.close();
    }
}
