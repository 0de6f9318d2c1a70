package carrier.jobs;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Work;
import carrier.program.Job;
import carrier.types.Scalar;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a job's life. Each is one statement, guarded by the state and the attempt, so a worker that was superseded
 * changes nothing. What is due goes by the program's clock; who is alive goes by the database's, which replicas share.
 */
final class Transitions {
    static final String LABEL = "carrier job ";

    /** How often a worker with jobs shows that it lives. It counts as dead after 15 seconds with no sign. */
    static final Duration HEARTBEAT = Duration.ofSeconds(3);

    private static final Duration KEPT = Duration.ofDays(7);

    private static final String ABANDONED = """
            state = 'running' and claimed_at < now() - interval '15 seconds' and not exists (
              select from carrier.workers worker
              where worker.seen_at >= now() - interval '15 seconds' and job.id = any (worker.jobs))""";

    /** Each name is read from its own stretch of the index, so jobs that this process does not know cost nothing. */
    private static final String POLL = """
            with known (name, most) as (select * from unnest(?, ?)),
            due as (
              select next.id from known, lateral (
                select id, run_at from carrier.jobs
                where state = 'waiting' and name = known.name and run_at <= ?
                order by run_at limit ? for update skip locked) next
              order by next.run_at limit ?),
            taken as (
              update carrier.jobs job
              set state = 'running', attempts = attempts + 1, claimed_at = now(),
                last_attempt = attempts + 1 >= (select most from known where known.name = job.name)
              where id = any (array(select id from due))
              returning id, name, payload::text, caller, attempts, last_attempt, run_at)
            select
              (select min((select min(run_at) from carrier.jobs
                where state = 'waiting' and name = known.name and run_at > ?)) from known),
              exists (select from carrier.jobs job where %s),
              coalesce((select min(finished_at) from carrier.jobs where state = 'done') < ?, false),
              id is not null, id, name, payload, caller, attempts, last_attempt
            from (select) always left join taken on true
            order by run_at""".formatted(ABANDONED);

    private static final String GUARD = " where id = ? and state = 'running' and attempts = ?";
    private static final String COMPLETE = "update carrier.jobs set state = 'done', finished_at = ?" + GUARD;
    private static final String FAILURE = """
            update carrier.jobs set last_error = ?,
              state = case when last_attempt then 'failed' else 'waiting' end,
              finished_at = case when last_attempt then ? end,
              run_at = case when last_attempt then run_at else ? end""";

    private static final String RESCUE = FAILURE + " where id = any (array(select id from carrier.jobs job where "
            + ABANDONED + " for update skip locked))";

    /** A frozen worker's transaction would hold its locks against the next attempt. */
    private static final String END_ABANDONED = """
            select pg_terminate_backend(session.pid) from carrier.jobs job, pg_stat_activity session
            where %s and session.datname = current_database() and session.usename = session_user
              and session.application_name = '%s' || job.id || ' ' || job.attempts""".formatted(ABANDONED, LABEL);

    private static final String BEAT = """
            with gone as (delete from carrier.workers where id in (
              select id from carrier.workers where id <> ? and seen_at < now() - interval '1 hour' for update skip locked))
            insert into carrier.workers values (?, ?, now())
            on conflict (id) do update set jobs = excluded.jobs, seen_at = excluded.seen_at""";

    private static final String SWEEP = """
            delete from carrier.jobs where id = any (array(
              select id from carrier.jobs where state = 'done' and finished_at < ?
              order by finished_at limit 2000 for update skip locked))""";

    /** What one look at the queue found: the jobs that it took, when the next is due, and which chores are needed. */
    record Poll(List<Claim> claims, @Nullable Instant nextDue, boolean hasAbandoned, boolean hasExpired) {}

    private Transitions() {}

    static Poll poll(Work work, Collection<Job> jobs, long most) {
        Instant now = work.now();
        Query query = Query.of(
                POLL,
                list(Scalar.STRING, jobs.stream().map(Job::name).toList()),
                list(Scalar.INT, jobs.stream().map(job -> (long) job.attempts()).toList()),
                Bind.time(now),
                Bind.integer(most),
                Bind.integer(most),
                Bind.time(now),
                Bind.time(now.minus(KEPT)));
        List<Claim> claims = new ArrayList<>();
        return work.rows(query, row -> {
                    if (row.bool(3)) {
                        claims.add(claim(row));
                    }
                    return new Poll(
                            claims,
                            (Instant) row.get(0, ColumnCodec.of(Scalar.TIME.optional())),
                            row.bool(1),
                            row.bool(2));
                })
                .get(0);
    }

    private static Claim claim(Row row) {
        return new Claim(row.uuid(4), row.text(5), row.text(6), Caller.read(row, 7), row.integer(8), row.bool(9));
    }

    /** Marks the job done, in the transaction of its work; false if another attempt has superseded this one. */
    static boolean complete(Work work, Claim claim) {
        return work.execute(
                        Query.of(COMPLETE, Bind.time(work.now()), Bind.uuid(claim.id()), Bind.integer(claim.attempt()))
                                .asPrivileged())
                == 1;
    }

    static void fail(Work work, Claim claim, String error, Duration pause) {
        Instant now = work.now();
        work.execute(Query.of(
                FAILURE + GUARD,
                Bind.text(error),
                Bind.time(now),
                Bind.time(now.plus(pause)),
                Bind.uuid(claim.id()),
                Bind.integer(claim.attempt())));
    }

    /** Counts the attempts of dead workers as failed, and gives their number. */
    static long rescue(Work work) {
        work.execute(Query.of(END_ABANDONED));
        Bind now = Bind.time(work.now());
        return work.execute(Query.of(RESCUE, Bind.text("The worker that ran it stopped answering"), now, now));
    }

    static void beat(Work work, UUID worker, List<UUID> jobs) {
        work.execute(Query.of(BEAT, Bind.uuid(worker), Bind.uuid(worker), list(Scalar.UUID, jobs)));
    }

    static void sweep(Work work) {
        work.execute(Query.of(SWEEP, Bind.time(work.now().minus(KEPT))));
    }

    private static Bind list(Scalar type, List<?> items) {
        return ColumnCodec.of(type.array()).bind(items);
    }
}
