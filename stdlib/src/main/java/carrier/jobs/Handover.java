package carrier.jobs;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.types.Scalar;
import carrier.value.Failure;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The last statement of a job's transaction. It marks the job done and takes the worker's next one, so that a busy
 * worker needs one commit for each job and no look of the dispatcher's, yet holds no job that it cannot start at once.
 */
final class Handover {
    private static final String SUPERSEDED = "carrier_claim";

    /**
     * It is a function for the same settings as a {@link Poll}, and to keep a superseded attempt from committing. Above
     * read committed it takes no job, since workers that read the same stretch of the queue would fail each other. A
     * large payload is left for its own attempt to read.
     */
    static final String FUNCTION = """
            create function carrier.complete_job(
              ended uuid, token uuid, moment timestamptz, names text[], allowed bigint[], times timestamptz[], ids uuid[])
            returns table (
              next_id uuid, next_claim uuid, next_name text, next_attempt bigint, next_is_last bool, next_run_at timestamptz,
              next_payload text, next_caller jsonb)
            language plpgsql
            set enable_seqscan = off set enable_bitmapscan = off set jit = off set plan_cache_mode = force_generic_plan
            as $$ declare due uuid; begin
              update carrier.jobs set state = 'done', claim = null, finished_at = moment where id = ended and claim = token;
              if not found then
                raise check_violation using constraint = '%s';
              end if;
              if current_setting('transaction_isolation') <> 'read committed' then
                return;
              end if;
              for n in 1 .. cardinality(names) loop
                select id into due from carrier.jobs
                where state = 'waiting' and name = names[n] and (run_at, id) >= (times[n], ids[n]) and run_at <= moment
                order by run_at, id limit 1 for update skip locked;
                continue when not found;
                update carrier.jobs
                set state = 'running', attempts = attempts + 1, claim = gen_random_uuid(), claimed_at = clock_timestamp(),
                  last_attempt = attempts + 1 >= allowed[n]
                where id = due
                returning id, claim, name, attempts, last_attempt, run_at,
                  case when pg_column_compression(payload) is null and pg_column_size(payload) < 2000 then payload::text end,
                  caller
                into next_id, next_claim, next_name, next_attempt, next_is_last, next_run_at, next_payload, next_caller;
                return next;
                return;
              end loop;
            end $$;
            """.formatted(SUPERSEDED);

    private static final String CALL = "select * from carrier.complete_job(?, ?, ?, ?, ?, ?, ?)";
    private static final ColumnCodec NAMES = ColumnCodec.of(Scalar.STRING.array());
    private static final ColumnCodec COUNTS = ColumnCodec.of(Scalar.INT.array());
    private static final ColumnCodec TIMES = ColumnCodec.of(Scalar.TIME.array());
    private static final ColumnCodec IDS = ColumnCodec.of(Scalar.UUID.array());

    /** A job that a worker is to run, and what was enqueued if that has been read. */
    record Taken(Roster roster, Claim claim, Transitions.@Nullable Contents contents) {}

    private final Roster roster;
    private final List<WorkerShares.Share> wanted;
    private final Map<String, Bookmarks.Place> bookmarks;
    private final Instant now;

    /** It takes a job of the first of the {@code wanted} names that has one due. */
    Handover(Roster roster, List<WorkerShares.Share> wanted, Bookmarks bookmarks, Instant now) {
        this.roster = roster;
        this.wanted = wanted;
        this.bookmarks = bookmarks.current();
        this.now = now;
    }

    /** The statement, which fails if another attempt has superseded this one. */
    Query completing(Claim claim) {
        List<String> names = new ArrayList<>();
        List<Long> allowed = new ArrayList<>();
        List<Instant> times = new ArrayList<>();
        List<UUID> ids = new ArrayList<>();
        for (WorkerShares.Share share : wanted) {
            Bookmarks.Place from = bookmarks.getOrDefault(share.name(), Bookmarks.Place.START);
            names.add(share.name());
            allowed.add(share.attempts());
            times.add(from.runAt());
            ids.add(from.id());
        }
        return Query.of(
                        CALL,
                        Bind.uuid(claim.id()),
                        Bind.uuid(claim.token()),
                        Bind.time(now),
                        NAMES.bind(names),
                        COUNTS.bind(allowed),
                        TIMES.bind(times),
                        IDS.bind(ids))
                .asPrivileged()
                .onViolation(violation -> SUPERSEDED.equals(violation.constraint()) ? Transitions.superseded() : null);
    }

    /** Reads the job that the statement took, and moves the bookmarks of the names that it searched. */
    Taken read(Row row) {
        Claim claim = new Claim(row.uuid(0), row.uuid(1), row.text(2), row.integer(3), row.bool(4));
        for (WorkerShares.Share share : wanted) {
            if (share.name().equals(claim.name())) {
                break;
            }
            bookmarks.put(share.name(), Bookmarks.Place.before(now));
        }
        try {
            bookmarks.put(claim.name(), new Bookmarks.Place(row.time(5), claim.id()));
            String payload = row.optionalText(6);
            return new Taken(
                    roster, claim, payload == null ? null : new Transitions.Contents(payload, Caller.read(row, 7)));
        } catch (Failure unreadable) {
            // The job that ended has committed. The next one's attempt reads its row again, and fails alone.
            return new Taken(roster, claim, null);
        }
    }
}
