package carrier.audit;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.types.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * Records a write of one row in the write's own round trip. The write may run with its caller's rights, which cannot add
 * an entry, so it only leaves a note in a local setting, and a statement of Carrier's own turns the note into the entry.
 */
public final class AuditLog {
    /**
     * The note, as an expression for the write's {@code returning}. In place of {@code {0}} go texts: the row's key, and
     * then the names of the fields that kept their value. Nulls among them are passed over.
     */
    public static final String NOTE = "set_config('carrier.written', cast(array[ {0} ] as text), true)";

    private static final String RECORD = """
            insert into carrier.audit_log (action, entity, entity_id, actor_id, tenant, metadata, created_at)
            select ?, ?, note[1], ?, nullif(?, ''), cast(? as jsonb) - note[2:], ?
            from (select cast(nullif(current_setting('carrier.written', true), '') as text[]) as note) as written
            where note is not null
            returning set_config('carrier.written', '', true)""";

    private static final String ADD = """
            insert into carrier.audit_log (action, entity, entity_id, actor_id, tenant, metadata, created_at)
            values (?, ?, ?, ?, nullif(?, ''), ?, ?)""";

    private AuditLog() {}

    /** Adds an entry that the program words itself. */
    static void record(Work work, String action, String entity, String id, @Nullable Object metadata) {
        work.execute(Query.of(
                        ADD,
                        Bind.text(action),
                        Bind.text(entity),
                        Bind.text(id),
                        Bind.uuid(work.identity().userId()),
                        Bind.text(work.standing().tenant()),
                        ColumnCodec.of(Scalar.JSON).bind(metadata),
                        Bind.time(work.now()))
                .asPrivileged());
    }

    /**
     * The statement to send after a write that returns the {@link #NOTE}. It adds nothing if no row was written.
     *
     * @param values a JSON object of the fields that the write sets
     */
    public static Query entry(Work work, String action, String entity, String values) {
        return Query.of(
                        RECORD,
                        Bind.text(action),
                        Bind.text(entity),
                        Bind.uuid(work.identity().userId()),
                        Bind.text(work.standing().tenant()),
                        Bind.text(values),
                        Bind.time(work.now()))
                .asPrivileged();
    }
}
