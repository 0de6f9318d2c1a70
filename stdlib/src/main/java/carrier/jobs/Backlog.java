package carrier.jobs;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Job;
import carrier.types.Scalar;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** How long the oldest due job of one name has been waiting for a worker. */
public record Backlog(String job, Duration lag) {
    /** It reads one entry of the index for each name, however long the queue is. */
    private static final String OLDEST = """
            select known.name, least(?, (
              select run_at from carrier.jobs where state = 'waiting' and name = known.name order by run_at limit 1))
            from unnest(?) known (name)""";

    public static List<Backlog> read(Work work, List<Job> jobs) {
        Instant now = work.now();
        Bind names = ColumnCodec.of(Scalar.STRING.array())
                .bind(jobs.stream().map(Job::name).toList());
        return work.rows(
                Query.read(OLDEST, Bind.time(now), names),
                row -> new Backlog(row.text(0), Duration.between(row.time(1), now)));
    }
}
