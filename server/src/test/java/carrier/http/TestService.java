package carrier.http;

import carrier.auth.AuthState;
import carrier.cache.CacheStore;
import carrier.client.Transport;
import carrier.database.Database;
import carrier.deployment.Deployment;
import carrier.deployment.Facilities;
import carrier.deployment.Scripts;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.events.Feed;
import carrier.jobs.Workers;
import carrier.logs.Log;
import carrier.mail.MailSettings;
import carrier.metrics.Metrics;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import carrier.program.Program;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A program on the real server, in this JVM and on a free port, with a new database if it needs one. */
public final class TestService extends TestClient implements AutoCloseable {
    /** What outlives a swap. */
    private static final class Lasting {
        final Queue<String> log = new ConcurrentLinkedQueue<>();
        final Queue<byte[]> mail = new ConcurrentLinkedQueue<>();
        DatabaseUrl url;
        Database database;
        int poolSize = 10;

        Database database() {
            if (database == null) {
                url = url == null ? TestDatabase.create() : url;
                database = Database.open(url, poolSize);
            }
            return database;
        }
    }

    private final HttpServer server;
    private final Lasting lasting;
    private Deployment deployment;

    private TestService(HttpServer server, Deployment deployment, Lasting lasting) {
        super(server.port());
        this.server = server;
        this.deployment = deployment;
        this.lasting = lasting;
    }

    public static TestService start(String source) {
        return start(source, Map.of());
    }

    /** Starts with these environment variables and no others. {@code CARRIER_ENV=production} chooses production. */
    public static TestService start(String source, Map<String, String> variables) {
        return start(check(source), variables, Clock.systemUTC());
    }

    public static TestService start(Program program, Map<String, String> variables, Clock clock) {
        return start(program, Scripts.NONE, variables, clock);
    }

    public static TestService start(Program program, Scripts scripts, Map<String, String> variables, Clock clock) {
        return start(program, scripts, variables, clock, new Lasting());
    }

    /** Starts on a database that other services may share, with a pool of its own. */
    public static TestService startOn(DatabaseUrl url, int poolSize, String source, Clock clock) {
        return startOn(url, poolSize, source, clock, Map.of());
    }

    public static TestService startOn(
            DatabaseUrl url, int poolSize, String source, Clock clock, Map<String, String> variables) {
        Lasting lasting = new Lasting();
        lasting.url = url;
        lasting.poolSize = poolSize;
        return start(check(source), Scripts.NONE, variables, clock, lasting);
    }

    public static TestService startOn(
            DatabaseUrl url, Program program, Scripts scripts, Map<String, String> variables, Clock clock) {
        Lasting lasting = new Lasting();
        lasting.url = url;
        return start(program, scripts, variables, clock, lasting);
    }

    private static TestService start(
            Program program, Scripts scripts, Map<String, String> variables, Clock clock, Lasting lasting) {
        Log log = Log.json(Log.Level.DEBUG, lasting.log::add);
        boolean production = "production".equals(variables.get("CARRIER_ENV"));
        Deployment deployment = Deployment.link(
                program,
                scripts,
                new Facilities(
                        variables::get,
                        clock,
                        log,
                        lasting::database,
                        new AuthState(clock),
                        new Workers(variables::get),
                        new CacheStore(variables::get, clock, log),
                        new Metrics(),
                        new Feed(),
                        Transport.Factory.NETWORK,
                        () -> MailSettings.transport(
                                variables::get, production, (name, content) -> lasting.mail.add(content)),
                        production));
        deployment.runJobs();
        return new TestService(HttpServer.start("127.0.0.1", 0, deployment), deployment, lasting);
    }

    /** The program of a source named {@code src/main.carrier}. Errors fail the test with their diagnostics. */
    public static Program check(String source) {
        Diagnostics diagnostics = new Diagnostics();
        Program program = Language.checker().check(List.of(new Source("src/main.carrier", source)), diagnostics);
        if (program == null) {
            throw new AssertionError(Renderer.render(diagnostics.all()));
        }
        return program;
    }

    /** Serves another program, on the same port and database. */
    public void swap(String source) {
        deployment = Deployment.link(check(source), Scripts.NONE, deployment.facilities());
        server.swap(deployment);
        deployment.runJobs();
    }

    public Deployment deployment() {
        return deployment;
    }

    public Database database() {
        return lasting.database();
    }

    /** Where the database is, for a program that has one. */
    public DatabaseUrl databaseUrl() {
        return lasting.url;
    }

    /** An access token of {@code user@example.com}, by the program's first auth with a secret. */
    public String token(String... roles) {
        return tokenOf("user@example.com", null, roles);
    }

    public String tokenOf(String email, String tenant, String... roles) {
        return deployment.authentication().accessToken(email, List.of(roles), tenant);
    }

    /** The mail that was written with no {@code SMTP_URL}. */
    public List<byte[]> mail() {
        return List.copyOf(lasting.mail);
    }

    /** Every line that has been logged, at any level. */
    public List<String> log() {
        return List.copyOf(lasting.log);
    }

    /** The line that the server logged for a request. */
    public JsonNode logOf(TestResponse response) {
        return log().stream()
                .filter(line -> line.contains(response.header("X-Request-Id")))
                .reduce((earlier, later) -> later)
                .map(TestResponse::parse)
                .orElseThrow();
    }

    @Override
    public void close() {
        server.close();
        deployment.facilities().workers().close();
        deployment.facilities().feed().close();
        deployment.facilities().cache().close();
        if (lasting.database != null) {
            lasting.database.close();
        }
    }
}
