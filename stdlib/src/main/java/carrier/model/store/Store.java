package carrier.model.store;

import carrier.program.Program;
import carrier.program.View;
import carrier.value.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that can be done to the rows of one model. */
public final class Store {
    private final Table table;
    private final AuditTrail trail;

    private Store(Table table, AuditTrail trail) {
        this.table = table;
        this.trail = trail;
    }

    /** The stores of a program's models, in their order. Their writes leave no trail. */
    public static List<Store> of(Program program) {
        return Table.of(program).stream()
                .map(table -> new Store(table, AuditTrail.NONE))
                .toList();
    }

    /** The same operations, where each write of one row, but for an upsert, adds an entry to the audit log. */
    public Store audited() {
        return new Store(table, AuditTrail.AUDITED);
    }

    /** Whether the rows of some model can belong to its rows. */
    public boolean hasChildren() {
        return !table.children().isEmpty();
    }

    public Failure notFound() {
        return table.notFound();
    }

    /** The 409 for a caller who read another version than the one that a field now holds. */
    public Failure stale(String field, @Nullable Object current) {
        return Violations.stale(table.model(), field, current);
    }

    public Reads reads() {
        return new Reads(table);
    }

    public Pages pages() {
        return new Pages(table);
    }

    public Viewer viewer(@Nullable View view) {
        return new Viewer(table, view);
    }

    public Inserts inserts() {
        return new Inserts(table, trail);
    }

    public Updates updates() {
        return new Updates(table, trail);
    }

    public Deletions deletions() {
        return new Deletions(table, trail);
    }

    public Restorations restorations() {
        return new Restorations(table, trail);
    }
}
