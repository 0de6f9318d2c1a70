package carrier.idempotency;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.OwnTables;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The responses that are kept under idempotency keys. A key is claimed and answered in the handler's own transaction,
 * so whatever ends that early, a crash included, frees the key and leaves nothing behind.
 */
public final class StoredResponses {
    public static final OwnTables TABLES = new OwnTables("idempotency", List.of("""
            create table carrier.idempotency_keys (
              id uuid primary key,
              response text not null,
              expires_at timestamptz not null
            );
            create index on carrier.idempotency_keys (expires_at);
            """));

    private static final Duration LIFETIME = Duration.ofHours(24);
    private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);
    private static final int SWEEP_ROWS = 500;

    /**
     * The lock turns a duplicate away, where the insert alone would wait. The insert notices a key that was committed
     * after this transaction's snapshot, which a read would miss.
     */
    private static final String CLAIM = """
            insert into carrier.idempotency_keys as kept (id, response, expires_at)
            select ?, '', ? where pg_try_advisory_xact_lock(?)
            on conflict (id) do update set expires_at = excluded.expires_at where kept.expires_at <= ?""";

    /** An update would search the index, and that read makes unrelated serializable requests collide. */
    private static final String KEEP = """
            insert into carrier.idempotency_keys (id, response, expires_at) values (?, ?, ?)
            on conflict (id) do update set response = excluded.response""";

    private static final String FIND = "select response from carrier.idempotency_keys where id = ? and expires_at > ?";

    private static final String SWEEP = """
            delete from carrier.idempotency_keys where id = any (array(
              select id from carrier.idempotency_keys where expires_at <= ?
              order by expires_at limit ? for update skip locked))""";

    private volatile Instant nextSweep = Instant.MIN;

    /**
     * Gives the response that the request had before. With {@code null} instead, the open transaction holds the key, and
     * must {@link #keep} a response before it commits.
     */
    public byte @Nullable [] claim(Work work, KeyedRequest request) {
        Instant now = work.now();
        if (take(work, request, now)) {
            return null;
        }
        String sealed = work.first(
                Query.read(FIND, Bind.uuid(request.id()), Bind.time(now)).asPrivileged(), row -> row.text(0));
        if (sealed == null) {
            throw inProgress();
        }
        byte[] response = request.open(sealed);
        if (response == null) {
            throw new Failure(
                    422,
                    "idempotency_key_reused",
                    "This Idempotency-Key was used for a different request. Give each new request a new key");
        }
        return response;
    }

    public void keep(Work work, KeyedRequest request, byte[] response) {
        Instant now = work.now();
        work.execute(Query.of(
                        KEEP, Bind.uuid(request.id()), Bind.text(request.seal(response)), Bind.time(now.plus(LIFETIME)))
                .asPrivileged());
        if (!now.isBefore(nextSweep)) {
            nextSweep = now.plus(SWEEP_INTERVAL);
            work.outsideTransaction(() -> sweep(work, now));
        }
    }

    private static boolean take(Work work, KeyedRequest request, Instant now) {
        Query claim = Query.of(
                CLAIM,
                Bind.uuid(request.id()),
                Bind.time(now.plus(LIFETIME)),
                Bind.integer(request.id().getMostSignificantBits()),
                Bind.time(now));
        try {
            return work.execute(claim.asPrivileged()) > 0;
        } catch (Failure failure) {
            // A serialization failure: the first attempt was still running when this one took its snapshot.
            throw failure.code().equals(ProblemCode.CONFLICT.code()) ? inProgress() : failure;
        }
    }

    /** A full batch leaves the next one to the next request, so sweeping keeps up with any rate of keys. */
    private void sweep(Work work, Instant now) {
        Query sweep = Query.of(SWEEP, Bind.time(now), Bind.integer((long) SWEEP_ROWS));
        if (work.execute(sweep.asPrivileged()) == SWEEP_ROWS) {
            nextSweep = now;
        }
    }

    private static Failure inProgress() {
        return new Failure(
                        409,
                        "idempotency_in_progress",
                        "A request with this Idempotency-Key is still running. Send it again to get its response")
                .withRetryAfter(1);
    }
}
