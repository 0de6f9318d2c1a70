package carrier.jobs;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Work;
import carrier.types.Scalar;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One look at the queue: the jobs that it took, when the next is due, and which chores are needed. */
record Poll(List<Claim> claims, @Nullable Instant nextDue, boolean hasAbandoned, boolean hasExpired) {
    /**
     * Each name is read from its own stretch of the index, so jobs that this process does not know cost nothing. It is a
     * function for the sake of its settings: a queue fills faster than its statistics follow, and a plan that was made for
     * a few rows would read them all.
     */
    static final String FUNCTION = """
            create function carrier.poll_jobs(
              names text[], allowed bigint[], busy bigint[], served bigint[], free bigint, moment timestamptz, expiry timestamptz)
            returns setof record language plpgsql
            set enable_seqscan = off set enable_bitmapscan = off set jit = off set plan_cache_mode = force_generic_plan
            as $$ begin return query
              with known (name, most, running, turn) as (select * from unnest(names, allowed, busy, served)),
              due as (
                select id from known, lateral (
                  select id, run_at from carrier.jobs
                  where state = 'waiting' and name = known.name and run_at <= moment
                  order by run_at limit free for update skip locked) oldest
                order by running + row_number() over (partition by name order by run_at), turn, run_at limit free),
              taken as (
                update carrier.jobs job
                set state = 'running', attempts = attempts + 1, claim = gen_random_uuid(), claimed_at = now(),
                  last_attempt = attempts + 1 >= (select most from known where known.name = job.name)
                where id = any (array(select id from due))
                returning id, claim, name, attempts, last_attempt, run_at)
              select
                (select min((select run_at from carrier.jobs
                  where state = 'waiting' and name = known.name and run_at > moment order by run_at limit 1)) from known),
                exists (select from carrier.jobs job where %s),
                exists (select from carrier.jobs where state = 'done' and finished_at < expiry),
                id, claim, name, attempts, last_attempt
              from (select) always left join taken on true
              order by run_at;
            end $$;
            """.formatted(Transitions.ABANDONED);

    private static final String CALL = """
            select * from carrier.poll_jobs(?, ?, ?, ?, ?, ?, ?)
              as (next timestamptz, abandoned bool, expired bool, id uuid, claim uuid, name text, attempt bigint, last bool)""";

    /** Takes up to {@code free} jobs that are due. */
    static Poll take(Work work, List<WorkerShares.Share> shares, long free) {
        List<Claim> claims = new ArrayList<>();
        return work.rows(query(shares, free, work.now()), row -> read(row, claims))
                .get(0);
    }

    private static Query query(List<WorkerShares.Share> shares, long free, Instant now) {
        return Query.of(
                CALL,
                column(shares, Scalar.STRING, WorkerShares.Share::name),
                column(shares, Scalar.INT, WorkerShares.Share::attempts),
                column(shares, Scalar.INT, WorkerShares.Share::running),
                column(shares, Scalar.INT, WorkerShares.Share::lastTurn),
                Bind.integer(free),
                Bind.time(now),
                Bind.time(now.minus(Transitions.KEPT)));
    }

    private static Bind column(
            List<WorkerShares.Share> shares, Scalar type, Function<WorkerShares.Share, Object> part) {
        return ColumnCodec.of(type.array()).bind(shares.stream().map(part).toList());
    }

    private static Poll read(Row row, List<Claim> claims) {
        String name = row.optionalText(5);
        if (name != null) {
            claims.add(new Claim(row.uuid(3), row.uuid(4), name, row.integer(6), row.bool(7)));
        }
        return new Poll(claims, (Instant) row.get(0, ColumnCodec.of(Scalar.TIME.optional())), row.bool(1), row.bool(2));
    }
}
