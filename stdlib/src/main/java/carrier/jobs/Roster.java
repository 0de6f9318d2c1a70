package carrier.jobs;

import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.logs.Log;
import carrier.program.Schedule;
import carrier.value.Failure;
import java.time.Duration;
import java.util.List;

/** The jobs and schedules of one deployment, and the services that they run with. A job ends on the roster that it began on. */
public final class Roster {
    /** Short enough that a turn which hangs does not cost a living worker its jobs. */
    private static final Duration CHORE_TIME = Duration.ofSeconds(5);

    private final JobQueue queue;
    private final Services services;
    private final List<Ticker> tickers;

    /** Throws a {@link Refusal} if a schedule's payload breaks its job's annotations. The services hold the queue and the log. */
    public Roster(List<Schedule> schedules, Services services) {
        this.queue = services.get(JobQueue.class);
        this.services = services;
        this.tickers = schedules.stream().map(this::ticker).toList();
    }

    private Ticker ticker(Schedule schedule) {
        try {
            return new Ticker(schedule, queue);
        } catch (Failure invalid) {
            throw new Refusal(
                    "The payload of the schedule at " + schedule.span() + " is not valid. " + Attempt.describe(invalid)
                            + ".",
                    invalid);
        }
    }

    JobQueue queue() {
        return queue;
    }

    Services services() {
        return services;
    }

    List<Ticker> tickers() {
        return tickers;
    }

    Log log() {
        return services.get(Log.class);
    }

    /** A unit of work for the queue's own statements. */
    Work chore(Database database) {
        return Work.ofSystem(database, services, "jobs", CHORE_TIME);
    }
}
