package carrier.jobs;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What an operator sees of the queue, and does to it. */
public final class JobRecords {
    private static final String COLUMNS =
            "select id, name, state, attempts, run_at, tenant, last_error from carrier.jobs";

    /** A job that has failed gets all its attempts again; one that waits keeps its count. */
    private static final String RETRY = """
            update carrier.jobs set run_at = ?, finished_at = null, state = 'waiting',
              attempts = case when state = 'failed' then 0 else attempts end
            where id = ? and state in ('failed', 'waiting')""";

    /** Where a job stands. */
    public enum State {
        WAITING,
        RUNNING,
        DONE,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One job, without its payload. */
    public record Summary(
            UUID id,
            String name,
            State state,
            long attempts,
            Instant runAt,
            @Nullable String tenant,
            @Nullable String lastError) {}

    private JobRecords() {}

    /** The newest jobs first. */
    public static List<Summary> list(Work work, @Nullable State state, long limit) {
        String filter = state == null ? "" : " where state = '" + state + "'";
        return read(work, Query.read(COLUMNS + filter + " order by id desc limit ?", Bind.integer(limit)));
    }

    public static @Nullable Summary find(Work work, UUID id) {
        return read(work, Query.read(COLUMNS + " where id = ?", Bind.uuid(id))).stream()
                .findFirst()
                .orElse(null);
    }

    /** Makes a job that has failed, or waits, due now; false for any other. */
    public static boolean retry(Work work, UUID id) {
        return work.execute(Query.of(RETRY, Bind.time(work.now()), Bind.uuid(id))) == 1;
    }

    private static List<Summary> read(Work work, Query query) {
        return work.rows(
                query,
                row -> new Summary(
                        row.uuid(0),
                        row.text(1),
                        State.valueOf(row.text(2).toUpperCase(Locale.ROOT)),
                        row.integer(3),
                        row.time(4),
                        row.optionalText(5),
                        row.optionalText(6)));
    }
}
