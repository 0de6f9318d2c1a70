package carrier.jobs;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Job;
import carrier.pure.Uuids;
import carrier.value.Sha256;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The jobs of one program, and the one way to enqueue them: as part of the caller's transaction. */
public final class JobQueue {
    private static final String COLUMNS =
            "insert into carrier.jobs (id, name, payload, tenant, run_at, caller, unique_key) ";
    private static final String VALUES = "select ?, ?, ?::jsonb, nullif(?, ''), ?, ?, ?";

    /**
     * The job that is found stays locked, so no worker takes it before this transaction's writes can be seen. The lock also
     * falls on one that a worker is just taking, so it is the weakest, which lets that job complete. The conflict is with
     * one that another transaction is adding.
     */
    private static final String ADD_UNLESS_WAITING =
            "with found as (select id from carrier.jobs where unique_key = ? and state = 'waiting' limit 1 for key share),"
                    + " added as (" + COLUMNS + VALUES + " where not exists (select from found)"
                    + " on conflict " + JobTables.UNIQUE_KEY + " do update set name = excluded.name returning id)"
                    + " select id from found union all select id from added";

    private final Map<String, Payloads> byName = new LinkedHashMap<>();
    private final Runnable announce;

    /** Links the jobs. {@code announce} is run when a transaction that enqueued one has ended. */
    public JobQueue(List<Job> jobs, Runnable announce) {
        jobs.forEach(job -> byName.put(job.name(), new Payloads(job)));
        this.announce = announce;
    }

    /** Adds a job, or gives the id of the one that waits under the same name, tenant and key. */
    public UUID enqueue(Work work, String job, @Nullable Object payload, Duration delay, @Nullable String uniqueKey) {
        return enqueueAt(work, job, payload, work.now().plus(delay), uniqueKey);
    }

    /** The same, for a job that is due at a given time. */
    public UUID enqueueAt(Work work, String job, @Nullable Object payload, Instant due, @Nullable String uniqueKey) {
        UUID id = Uuids.v7(work.now());
        String tenant = Objects.requireNonNullElse(work.standing().tenant(), "");
        String key = uniqueKey == null ? null : Sha256.hex(job, tenant, uniqueKey);
        List<Bind> binds = new ArrayList<>(values(work, id, job, payload, due, key));
        if (key == null) {
            work.execute(Query.of(COLUMNS + VALUES, binds).asPrivileged());
        } else {
            binds.add(0, Bind.text(key));
            id = work.one(Query.of(ADD_UNLESS_WAITING, binds).asPrivileged(), row -> row.uuid(0));
        }
        work.outsideTransaction(announce);
        return id;
    }

    /** Runs a write, and in the same statement adds a job if that returns a row. It tells whether it did. */
    boolean enqueueIf(Work work, Query write, String job, @Nullable Object payload) {
        List<Bind> binds = new ArrayList<>(write.binds());
        binds.addAll(values(work, Uuids.v7(work.now()), job, payload, work.now(), null));
        String sql = "with written as (" + write.sql() + ") " + COLUMNS + VALUES + " from written";
        boolean added = work.execute(Query.of(sql, binds).asPrivileged()) > 0;
        if (added) {
            work.outsideTransaction(announce);
        }
        return added;
    }

    private List<Bind> values(
            Work work, UUID id, String job, @Nullable Object payload, Instant due, @Nullable String key) {
        return List.of(
                Bind.uuid(id),
                Bind.text(job),
                Bind.text(named(job).write(payload)),
                Bind.text(work.standing().tenant()),
                Bind.time(due),
                (job.startsWith(OwnJob.PREFIX) ? Caller.nobody(work) : Caller.of(work)).bind(),
                Bind.text(key));
    }

    Payloads named(String job) {
        return Objects.requireNonNull(byName.get(job));
    }

    Collection<Job> jobs() {
        return byName.values().stream().map(Payloads::job).toList();
    }
}
