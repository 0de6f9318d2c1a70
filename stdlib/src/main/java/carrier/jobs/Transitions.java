package carrier.jobs;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.UUID;

/**
 * The steps of a job's life once it is taken, but for its {@link Handover}. Each is guarded by the claim, so a worker that was superseded
 * changes nothing. What is due goes by the program's clock; who is alive goes by the database's, which replicas share.
 */
final class Transitions {
    static final String LABEL = "carrier job ";

    /** How often a worker with jobs shows that it lives. It counts as dead after 15 seconds with no sign. */
    static final Duration HEARTBEAT = Duration.ofSeconds(3);

    static final Duration KEPT = Duration.ofDays(7);

    static final String ABANDONED = """
            job.state = 'running' and claimed_at < now() - interval '15 seconds' and not exists (
              select from carrier.workers worker
              where worker.seen_at >= now() - interval '15 seconds' and job.claim = any (worker.claims))""";

    /** A scan of a short queue would stay the plan when it is long. */
    private static final Query BY_INDEX =
            Query.read("set local enable_seqscan = off").asPrivileged();

    private static final String GUARD = " where id = ? and claim = ?";
    private static final String OPEN = "select payload::text, caller from carrier.jobs" + GUARD;

    private static final String FAILURE = """
            update carrier.jobs set last_error = ?, claim = null,
              state = case when last_attempt then 'failed' else 'waiting' end,
              finished_at = case when last_attempt then ? end,
              run_at = case when last_attempt then run_at else ? end""";

    private static final String RESCUE = FAILURE + " where id = any (array(select id from carrier.jobs job where "
            + ABANDONED + " for update skip locked))";

    /** A frozen worker's transaction would hold its locks against the next attempt. */
    private static final String END_ABANDONED = """
            select pg_terminate_backend(session.pid) from carrier.jobs job, pg_stat_activity session
            where %s and session.datname = current_database() and session.usename = session_user
              and session.application_name = '%s' || job.claim""".formatted(ABANDONED, LABEL);

    private static final String BEAT = """
            with gone as (delete from carrier.workers where id in (
              select id from carrier.workers where id <> ? and seen_at < now() - interval '1 hour' for update skip locked))
            insert into carrier.workers values (?, ?, now())
            on conflict (id) do update set claims = excluded.claims, seen_at = excluded.seen_at""";

    private static final String SWEEP = """
            delete from carrier.jobs where id = any (array(
              select id from carrier.jobs where state = 'done' and finished_at < ?
              order by finished_at limit 2000 for update skip locked))""";

    /** What was enqueued. One that is huge or unreadable is read by its own attempt, so it fails no other job. */
    record Contents(String payload, Caller caller) {}

    private Transitions() {}

    static Contents open(Work work, Claim claim) {
        Query query = Query.read(OPEN, Bind.uuid(claim.id()), Bind.uuid(claim.token()))
                .after(BY_INDEX);
        Contents contents = work.first(query, row -> new Contents(row.text(0), Caller.read(row, 1)));
        if (contents == null) {
            throw superseded();
        }
        return contents;
    }

    static Failure superseded() {
        return ProblemCode.CONFLICT.failure("Another worker has taken the job over");
    }

    static void makeLast(Work work, Claim claim) {
        work.execute(Query.of(
                        "update carrier.jobs set last_attempt = true" + GUARD,
                        Bind.uuid(claim.id()),
                        Bind.uuid(claim.token()))
                .after(BY_INDEX));
    }

    static void fail(Work work, Claim claim, String error, Duration pause) {
        Instant now = work.now();
        work.execute(Query.of(
                        FAILURE + GUARD,
                        Bind.text(error.replace('\0', ' ')),
                        Bind.time(now),
                        Bind.time(now.plus(pause)),
                        Bind.uuid(claim.id()),
                        Bind.uuid(claim.token()))
                .after(BY_INDEX));
    }

    /** Counts the attempts of dead workers as failed, and gives their number. */
    static long rescue(Work work) {
        work.execute(Query.of(END_ABANDONED));
        Bind now = Bind.time(work.now());
        return work.execute(Query.of(RESCUE, Bind.text("The worker that ran it stopped answering"), now, now));
    }

    static void beat(Work work, UUID worker, Collection<Claim> claims) {
        Bind tokens = ColumnCodec.of(Scalar.UUID.array())
                .bind(claims.stream().map(Claim::token).toList());
        work.execute(Query.of(BEAT, Bind.uuid(worker), Bind.uuid(worker), tokens));
    }

    /** Deletes some of the jobs that have been kept long enough, and gives their number. */
    static long sweep(Work work) {
        return work.execute(Query.of(SWEEP, Bind.time(work.now().minus(KEPT))));
    }
}
