package carrier.model.store;

import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.program.Crud.Operation;
import carrier.program.Listing.Scope;
import carrier.program.Model.Unique;
import carrier.schema.layout.Paths;
import carrier.schema.layout.RowSecurity;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.List;

/** Stores new rows. Values come laid out as rows, with their constraints enforced, and absent where not given. */
public final class Inserts {
    private final Table table;
    private final AuditTrail trail;

    private record One(AuditTrail trail) {}

    private record Many(AuditTrail trail) {}

    private record Upsert(List<Integer> on, boolean global, boolean ignoreCase, List<Integer> given) {}

    Inserts(Table table, AuditTrail trail) {
        this.table = table;
        this.trail = trail;
    }

    public RecordValue create(Work work, RecordValue given) {
        Written written = NewRows.complete(table, work, Written.one(given));
        RecordValue row = written.rows().get(0);
        Query insert = stored().isEmpty() ? many(work, written) : one(work, row);
        return inserted(work, trail.after(insert, work, table, Operation.CREATE, row), written)
                .get(0);
    }

    /** One statement for any number of rows, which come back in their order. */
    public List<RecordValue> createAll(Work work, List<RecordValue> given) {
        if (given.isEmpty()) {
            return List.of();
        }
        Written written = NewRows.complete(table, work, new Written(given, true));
        return inserted(work, many(work, written), written);
    }

    /** Inserts a row, or sets the given fields of the live one that has the same values in a unique key. */
    public RecordValue upsert(Work work, RecordValue given, Unique on) {
        Written written = NewRows.complete(table, work, Written.one(given));
        RecordValue row = written.rows().get(0);
        requireValues(row, on);
        Upsert shape = new Upsert(
                on.columns().stream().map(Column::index).toList(),
                on.global(),
                on.ignoreCase(),
                Assignments.given(table, given));
        Template<RecordValue> template = table.template(shape, binds -> upsert(binds, on, shape.given()));
        RecordValue stored =
                work.first(template.write(work, row).onViolation(Violations.ofWrite(table, written)), table::read);
        if (stored == null) {
            requireWritable(work, row, on);
            Parents.require(work, table, written);
            // The row that has the values is out of sight, or is soft-deleted and keeps its key.
            throw Violations.taken(table.model(), on.columns());
        }
        return stored;
    }

    private List<RecordValue> inserted(Work work, Query query, Written written) {
        List<RecordValue> rows = work.rows(query.onViolation(Violations.ofWrite(table, written)), table::read);
        if (rows.isEmpty()) {
            Parents.require(work, table, written);
            throw Violations.collided();
        }
        return rows;
    }

    /** Throws a 403 if the row that an upsert would change is one that the caller may only read. */
    private void requireWritable(Work work, RecordValue row, Unique on) {
        CallerAccess access = new CallerAccess(table, work);
        if (access.writeReach() == Reach.ALL) {
            return;
        }
        Where same = Where.ANY.within(table.model(), Scope.ACTIVE);
        for (Column column : on.columns()) {
            boolean anyCase = on.ignoreCase() && column.type().required() == Scalar.STRING;
            same = same.and(column, anyCase ? Operator.SAME_TEXT : Operator.EQUAL, row.get(column.index()));
        }
        RecordValue other = new Reads(table).find(work, same);
        if (other != null) {
            access.requireWritable(other);
        }
    }

    /** Nulls never conflict, so such an upsert would add a row each time. */
    private static void requireValues(RecordValue row, Unique on) {
        List<FieldError> errors = on.columns().stream()
                .filter(column -> column.type().isOptional() && row.get(column.index()) == null)
                .map(column -> new FieldError(column.name(), "is required to find the row"))
                .toList();
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, errors);
        }
    }

    /** All columns but a key that PostgreSQL counts up. */
    private List<Column> stored() {
        List<Column> all = table.model().columns();
        return table.key().type() != Scalar.INT
                ? all
                : all.stream()
                        .filter(column -> column.purpose() != Column.Purpose.KEY)
                        .toList();
    }

    private Query one(Work work, RecordValue row) {
        Template<RecordValue> template =
                table.template(new One(trail), binds -> one(binds).returning(trail.returning(table, Sql.row(table))));
        return template.write(work, row);
    }

    private Fragment one(Binds<RecordValue> binds) {
        List<Fragment> values = stored().stream()
                .map(column -> binds.of(column.type(), row -> row.get(column.index())))
                .toList();
        return insert(values).then("where {0}", Parents.ofRow(table, binds, row -> row));
    }

    private Fragment insert(List<Fragment> values) {
        return Fragment.of(
                "insert into {0} ({1}) select {2}",
                Sql.table(table), Fragment.list(Sql.columns(stored())), Fragment.list(values));
    }

    private Query many(Work work, Written written) {
        Template<List<RecordValue>> template = table.template(new Many(trail), this::many);
        return template.write(work, written.rows());
    }

    private Fragment many(Binds<List<RecordValue>> binds) {
        if (stored().isEmpty()) {
            return Fragment.of(
                    "insert into {0} select from generate_series(1, {1}) returning {2}",
                    Sql.table(table),
                    binds.of(Scalar.INT, rows -> (long) rows.size()),
                    Fragment.list(trail.returning(table, Sql.row(table))));
        }
        List<Fragment> arrays = new ArrayList<>();
        List<Fragment> values = new ArrayList<>();
        for (Column column : stored()) {
            arrays.add(binds.listOf(
                    column.type(),
                    rows -> rows.stream().map(row -> row.get(column.index())).toList()));
            String type = ColumnCodec.of(column.type()).sqlType();
            values.add(Fragment.of("cast({0} as {1})", Sql.column(column), Fragment.verbatim(type)));
        }
        Fragment place = Sql.alias("place");
        Fragment given = Fragment.of(
                "unnest({0}) with ordinality as given ({1}, {2})",
                Fragment.list(arrays), Fragment.list(Sql.columns(stored())), place);
        return insert(values)
                .then("from {0} where {1} order by {2}", given, Parents.ofRows(table, binds, rows -> rows), place)
                .returning(Sql.row(table));
    }

    private Fragment upsert(Binds<RecordValue> binds, Unique on, List<Integer> given) {
        List<Fragment> changes = Assignments.of(table, given, Inserts::proposed, Inserts::proposed);
        if (changes.isEmpty()) {
            // With nothing to set, the statement would not return the row.
            changes = List.of(Sql.column(table.key()).eq(Sql.column(table, table.key())));
        }
        return one(binds)
                .then(
                        "on conflict {0} do update set {1} where {2}",
                        Fragment.verbatim(RowSecurity.conflictTarget(table.model(), on)),
                        Fragment.list(changes),
                        mayBeChanged(binds))
                .returning(Sql.row(table));
    }

    /** Row security raises an error for a conflicting row that it would pass over in an update, unless this does first. */
    private Fragment mayBeChanged(Binds<RecordValue> binds) {
        List<Fragment> all = new ArrayList<>();
        if (table.model().isSoftDeleted()) {
            all.add(Sql.column(table, table.deletedAt()).isNull());
        }
        Column tenant = table.tenant();
        if (tenant != null) {
            all.add(Sql.column(table, tenant).eq(proposed(tenant)));
        }
        Column owner = table.owner();
        Paths paths = table.paths();
        if (paths != null) {
            Fragment asLogin = binds.ofAccess(
                    table, Scalar.BOOL, access -> access.work().authority().isUnrestricted());
            all.add(asLogin.or(Fragment.verbatim(paths.writable())));
        } else if (owner != null) {
            Fragment anyRow = binds.ofAccess(table, Scalar.BOOL, access -> access.writeReach() == Reach.ALL);
            all.add(anyRow.or(Sql.column(table, owner).eq(proposed(owner))));
        }
        return Fragment.all(all);
    }

    private static Fragment proposed(Column column) {
        return Fragment.name("excluded", column.name());
    }
}
