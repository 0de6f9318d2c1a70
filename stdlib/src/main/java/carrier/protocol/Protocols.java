package carrier.protocol;

import carrier.database.Database;
import carrier.database.PartyClaims;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Span;
import carrier.endpoint.Endpoint;
import carrier.eval.Host;
import carrier.model.Models;
import carrier.program.Job;
import carrier.program.Program;
import carrier.program.Protocol;
import carrier.schema.OwnTables;
import carrier.value.Failure;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A program's protocols, linked. It is the service that their calls ask their host for. */
public final class Protocols {
    public static final OwnTables TABLES = new OwnTables("protocols", List.of(History.TABLE + """
            create table carrier.deadline_plan (
              only_row boolean primary key check (only_row),
              digest text not null
            );
            """));

    private static final Duration PLANNING = Duration.ofSeconds(30);

    private final Map<String, Machine> machines = new LinkedHashMap<>();
    private final DeadlineJobs deadlines;
    private final Span span;

    /** It needs no database. */
    public Protocols(Program program, Models models) {
        program.protocols()
                .forEach(protocol ->
                        machines.put(protocol.name(), new Machine(protocol, models.store(protocol.model()))));
        deadlines = new DeadlineJobs(machines.values());
        span = program.service().span();
    }

    public List<Endpoint> endpoints() {
        return machines.values().stream()
                .flatMap(machine -> ProtocolEndpoints.of(machine).stream())
                .toList();
    }

    /** The other jobs, and those of the deadlines. */
    public List<Job> among(List<Job> jobs) {
        return machines.isEmpty()
                ? jobs
                : Stream.concat(jobs.stream(), deadlines.jobs(span).stream()).toList();
    }

    /** The services with what protocols need, if there are any. */
    public Services linkInto(Services services) {
        return machines.isEmpty()
                ? services
                : services.with(Protocols.class, this).with(PartyClaims.Setting.class, PartyClaims.Setting.SENT);
    }

    /** Has the stored instances follow deadlines that were added or edited. */
    public void plan(Database database, Services services) {
        if (!machines.isEmpty()) {
            try (Work work = Work.ofSystem(database, services, "deadlines", PLANNING)) {
                deadlines.planIfEdited(work);
            } catch (Failure failure) {
                throw new Refusal(
                        "The deadlines could not be planned: "
                                + failure.reasonOrMessage()
                                + ". Check that the database is running.",
                        failure);
            }
        }
    }

    static Machine of(Host host, Protocol protocol) {
        return Objects.requireNonNull(host.service(Protocols.class).machines.get(protocol.name()));
    }
}
