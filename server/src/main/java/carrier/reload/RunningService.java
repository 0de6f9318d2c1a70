package carrier.reload;

import carrier.auth.AuthState;
import carrier.cache.CacheStore;
import carrier.client.Transport;
import carrier.database.Database;
import carrier.deployment.Deployment;
import carrier.deployment.Facilities;
import carrier.deployment.Scripts;
import carrier.deployment.ServerSettings;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.events.Feed;
import carrier.http.HttpServer;
import carrier.http.Language;
import carrier.jobs.Workers;
import carrier.logs.Log;
import carrier.mail.MailSettings;
import carrier.metrics.Metrics;
import carrier.program.Program;
import carrier.project.Project;
import carrier.project.ProjectDatabase;
import carrier.project.Snapshot;
import carrier.project.Surroundings;
import carrier.syntax.parse.Parses;
import java.time.Clock;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A project that is being served. It owns all that outlives a reload: the listener, the database, the workers, the feed, the cache and the auth state. */
public final class RunningService implements AutoCloseable {
    /**
     * How to serve a project.
     *
     * @param port one that wins over the program's
     * @param notices takes warnings, and the outcome of each reload
     */
    public record Launch(
            Project project,
            Surroundings surroundings,
            @Nullable Integer port,
            boolean reloads,
            Consumer<String> notices) {}

    private final Launch launch;
    private final ProjectDatabase database;
    private final Clock clock = Clock.systemUTC();
    private final AuthState authState = new AuthState(clock);
    private final Metrics metrics = new Metrics();
    private final Feed feed = new Feed();
    private final Workers workers;
    private final CacheStore cache;
    private final Address address;
    private final HttpServer server;
    private final @Nullable Reloader reloader;

    private RunningService(Launch launch, ProjectDatabase database, HttpServer server) {
        this.launch = launch;
        this.database = database;
        this.server = server;
        Snapshot snapshot = launch.project.read();
        Parses parses = new Parses();
        Snapshot.Checked checked = check(snapshot, parses);
        Program program = checked.require(launch.notices);
        Environment environment = launch.surroundings.environment(snapshot);
        workers = new Workers(environment);
        cache = new CacheStore(environment, clock, Log.standardOutput(environment));
        try {
            Deployment deployment = link(program, checked.scripts(), environment, () -> {
                // A taken port is found before a database is started and migrated for nothing.
                Address wanted =
                        addressOf(ServerSettings.evaluate(program.service().settings(), environment, production()));
                HttpServer.requireFree(wanted.host(), wanted.port());
                return database.open(environment);
            });
            address = addressOf(deployment.settings());
            server.listen(address.host(), address.port(), deployment);
            deployment.runJobs();
            warnAbout(deployment);
            reloader = launch.reloads
                    ? Reloader.start(launch.project, snapshot, saved -> reload(saved, parses), launch.notices)
                    : null;
        } catch (RuntimeException e) {
            cache.close();
            throw e;
        }
    }

    /**
     * Checks the project, brings its database up to it, and starts to listen.
     *
     * @throws Refusal if the program has errors or cannot run here; nothing is then left running
     */
    public static RunningService start(Launch launch) {
        HttpServer server = HttpServer.prepare();
        ProjectDatabase database = new ProjectDatabase(launch.project, launch.surroundings.production());
        try {
            return new RunningService(launch, database, server);
        } catch (RuntimeException e) {
            try (database;
                    server) {
                throw e;
            }
        }
    }

    /** Where it listens, with the port that it got if it asked for any. */
    public Address address() {
        return new Address(address.host(), server.port());
    }

    /** Lets the requests and the jobs in flight end, and only then takes their database away. */
    @Override
    public void close() {
        workers.stop();
        try (database;
                feed;
                cache;
                workers;
                server) {
            if (reloader != null) {
                reloader.close();
            }
        }
    }

    private void reload(Snapshot snapshot, Parses parses) {
        long start = System.nanoTime();
        Snapshot.Checked checked = check(snapshot, parses);
        Program program = checked.require(launch.notices);
        Environment environment = launch.surroundings.environment(snapshot);
        boolean databaseMoved = database.differsFrom(environment);
        boolean redisMoved = cache.differsFrom(environment);
        Deployment deployment = link(program, checked.scripts(), environment, () -> database.open(environment));
        server.swap(deployment);
        deployment.runJobs();
        warnAbout(deployment);
        if (!addressOf(deployment.settings()).equals(address)) {
            warn("A new host or port needs a restart; the service is still on "
                    + address().url() + ".");
        }
        if (databaseMoved) {
            warn("A new DATABASE_URL or DATABASE_POOL_SIZE needs a restart; the old ones are still in use.");
        }
        if (redisMoved) {
            warn("A new REDIS_URL needs a restart; the old one is still in use.");
        }
        launch.notices.accept("Reloaded in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms.");
    }

    private static Snapshot.Checked check(Snapshot snapshot, Parses parses) {
        return snapshot.check((sources, found) -> Language.checker().checkForLinking(sources, found, parses));
    }

    private Deployment link(Program program, Scripts scripts, Environment environment, Supplier<Database> pool) {
        Log log = Log.standardOutput(environment);
        return Deployment.link(
                program,
                scripts,
                new Facilities(
                        environment,
                        clock,
                        log,
                        pool,
                        authState,
                        workers,
                        cache,
                        metrics,
                        feed,
                        Transport.Factory.NETWORK,
                        () -> MailSettings.transport(
                                environment,
                                production(),
                                (name, content) -> launch.project.state().write("mail/" + name, content)),
                        production()));
    }

    private Address addressOf(ServerSettings settings) {
        return new Address(settings.host(), Objects.requireNonNullElse(launch.port, settings.port()));
    }

    private boolean production() {
        return launch.surroundings.production();
    }

    private void warnAbout(Deployment deployment) {
        deployment.warnings().forEach(this::warn);
        if (!address.isLoopback()) {
            deployment.authentication().weakSecrets().forEach(this::warn);
        }
    }

    private void warn(String sentence) {
        launch.notices.accept("warning: " + sentence);
    }
}
