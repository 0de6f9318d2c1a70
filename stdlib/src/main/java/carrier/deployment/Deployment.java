package carrier.deployment;

import carrier.auth.Authentication;
import carrier.cache.ServiceCache;
import carrier.client.Clients;
import carrier.database.Database;
import carrier.database.Identity;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Glyphs;
import carrier.diagnostic.Refusal;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.eval.Environment;
import carrier.eval.EventSink;
import carrier.events.Events;
import carrier.jobs.Foreground;
import carrier.jobs.JobQueue;
import carrier.jobs.Roster;
import carrier.logs.Log;
import carrier.mail.Outbox;
import carrier.metrics.Metrics;
import carrier.model.Models;
import carrier.program.Job;
import carrier.program.Program;
import carrier.program.Settings;
import carrier.protocol.Protocols;
import carrier.sql.ProjectSql;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A program that is ready to run: its settings are evaluated, its built-ins linked and its schema applied. */
public final class Deployment {
    private final Program program;
    private final Scripts scripts;
    private final Facilities facilities;
    private final String title;
    private final ServerSettings settings;
    private final List<Endpoint> endpoints;
    private final @Nullable Database database;
    private final Authentication authentication;
    private final Storage storage;
    private final Services services;
    private final List<Job> jobs;
    private final Roster roster;
    private final List<String> warnings;

    /** A deployment whose schema is in place, and how long a request to its twin may take. */
    private record Original(Deployment deployment, Duration longestRequest) {}

    private Deployment(Program program, Scripts scripts, Facilities facilities, @Nullable Original original) {
        this.program = program;
        this.scripts = scripts;
        this.facilities = facilities;
        Environment environment = facilities.environment();
        requireFinished(program, facilities.production());
        Variables.check(program.variables(), environment, facilities.production());
        title = title(program.service(), environment);
        settings = original == null
                ? ServerSettings.evaluate(program.service().settings(), environment, facilities.production())
                : original.deployment.settings.within(original.longestRequest);
        Outbox outbox = Outbox.link(program, environment, facilities.mail());

        Clients clients = Clients.link(program.clients(), environment, facilities.clients());
        Models models = Models.link(program);
        Protocols protocols = new Protocols(program, models);
        jobs = protocols.among(outbox.among(program.background().jobs()));
        endpoints = Endpoints.of(program, models, protocols);
        authentication = Authentication.link(program, environment, facilities.authState(), facilities.production());

        database = needsDatabase(program, scripts) ? facilities.database().get() : null;

        JobQueue queue = new JobQueue(jobs, facilities.workers()::announce);
        storage = original == null ? new Storage(program, scripts) : original.deployment.storage;
        services = protocols
                .linkInto(Services.EMPTY)
                .with(Environment.class, environment)
                .with(Metrics.class, facilities.metrics())
                .with(Log.class, facilities.log())
                .with(Authentication.class, authentication)
                .with(JobQueue.class, queue)
                .with(
                        EventSink.class,
                        new Events(program, queue, () -> facilities.feed().announce(Objects.requireNonNull(database))))
                .with(ServiceCache.class, new ServiceCache(program, facilities.cache()))
                .with(Clients.class, clients)
                .with(Outbox.class, outbox)
                .with(Clock.class, facilities.clock())
                .with(Models.class, models)
                .with(ProjectSql.class, storage.sql());
        roster = new Roster(program.background().schedules(), services);
        warnings = database == null || original != null ? List.of() : storage.apply(database);
        if (database != null && original == null) {
            protocols.plan(database, services);
        }
    }

    /** Links a program. The schema comes last, so after a {@link Refusal} the database is as it was. */
    public static Deployment link(Program program, Scripts scripts, Facilities facilities) {
        return new Deployment(program, scripts, facilities, null);
    }

    /** The same program on the same database, which is not touched, with all else from other facilities. */
    public Deployment afresh(Facilities others, Duration longestRequest) {
        return new Deployment(program, scripts, others, new Original(this, longestRequest));
    }

    public static boolean needsDatabase(Program program, Scripts scripts) {
        return program.needsDatabase() || !scripts.equals(Scripts.NONE);
    }

    public Program program() {
        return program;
    }

    public Facilities facilities() {
        return facilities;
    }

    /** What the service's documentation calls it. */
    public String title() {
        return title;
    }

    public ServerSettings settings() {
        return settings;
    }

    public List<Endpoint> endpoints() {
        return endpoints;
    }

    /** The program's jobs, and Carrier's own. */
    public List<Job> jobs() {
        return jobs;
    }

    /** The database, if the program needs one. */
    public @Nullable Database database() {
        return database;
    }

    public Authentication authentication() {
        return authentication;
    }

    /** What applying the schema had to tell the programmer, in whole sentences. */
    public List<String> warnings() {
        return warnings;
    }

    /** Hands the process's workers this deployment's jobs and schedules, in place of the last one's. */
    public void runJobs() {
        if (database != null) {
            facilities.workers().serve(roster, database);
        }
    }

    /** What runs its jobs on request, in place of {@link #runJobs}; none without a database. */
    public @Nullable Foreground jobsInForeground() {
        return database == null ? null : new Foreground(roster, database);
    }

    /** What its built-ins are linked to. */
    public Services services() {
        return services;
    }

    /** Begins the unit of work of one request, which the caller must close. */
    public Work work(Identity caller, String requestId, Duration timeout, Reply reply) {
        return new Work(database, services.with(Reply.class, reply), caller, requestId, timeout);
    }

    /** Throws a {@link Refusal} for a program with a slot, in production. */
    public static void requireFinished(Program program, boolean production) {
        if (production && !program.slots().isEmpty()) {
            String slots = program.slots().stream()
                    .map(slot -> "`" + Glyphs.printable(slot.span().text()) + "` (" + slot.span() + ")")
                    .collect(Collectors.joining(", "));
            throw new Refusal("Production runs no program with a slot: write the code for " + slots
                    + ", or run `carrier generate`.");
        }
    }

    /** The version is evaluated too: the document is rendered late, when its settings may no longer fail. */
    private static String title(Program.Service service, Environment environment) {
        Settings written = service.settings();
        written.string("openapi.version", environment);
        return Objects.requireNonNullElse(written.string("openapi.title", environment), service.name());
    }
}
