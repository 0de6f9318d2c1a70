package carrier.model.store;

import carrier.audit.AuditLog;
import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Crud.Operation;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.List;

/** Whether a write of one row leaves an entry in the audit log. */
enum AuditTrail {
    NONE,
    AUDITED;

    /** What a statement returns, followed by the note that its entry needs. */
    List<Fragment> returning(Table table, List<Fragment> wanted) {
        return returning(table, wanted, List.of());
    }

    /** Each of {@code unchanged} is the name of a field that was set to the value it had, or else null. */
    List<Fragment> returning(Table table, List<Fragment> wanted, List<Fragment> unchanged) {
        if (this == NONE) {
            return wanted;
        }
        List<Fragment> note = new ArrayList<>(List.of(Fragment.of("cast({0} as text)", Sql.column(table.key()))));
        note.addAll(unchanged);
        List<Fragment> all = new ArrayList<>(wanted);
        all.add(Fragment.of(AuditLog.NOTE, Fragment.list(note)));
        return all;
    }

    /** A write that sets no data, with its entry. */
    Query after(Query write, Work work, Table table, Operation operation) {
        return this == NONE ? write : write.then(entry(work, table, operation, "{}"));
    }

    /** A write of values that are laid out as a row, with its entry. */
    Query after(Query write, Work work, Table table, Operation operation, RecordValue values) {
        return this == NONE ? write : write.then(entry(work, table, operation, table.dataAsJson(values)));
    }

    private static Query entry(Work work, Table table, Operation operation, String values) {
        return AuditLog.entry(work, operation.word(), table.model().name(), values);
    }
}
