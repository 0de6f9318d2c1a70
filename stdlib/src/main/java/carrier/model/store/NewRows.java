package carrier.model.store;

import carrier.database.Work;
import carrier.program.Column;
import carrier.pure.Uuids;
import carrier.types.Scalar;
import carrier.value.FieldErrors;
import carrier.value.RecordValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fills in what the runtime gives a new row: its key, defaults, times and version, and its tenant and owner. */
final class NewRows {
    private final Table table;
    private final CallerAccess access;
    private final boolean inSystem;
    private final Instant now;

    private NewRows(Table table, Work work) {
        this.table = table;
        access = new CallerAccess(table, work);
        inSystem = work.authority().passesRules();
        now = work.now();
    }

    /** The rows to store; a 403 if the caller may not create them, and a 422 if one has no tenant or no owner. */
    static Written complete(Table table, Work work, Written given) {
        NewRows filler = new NewRows(table, work);
        filler.requireRight();
        List<RecordValue> rows = new ArrayList<>(given.rows().size());
        given.rows().forEach(row -> rows.add(filler.complete(row)));
        Written written = new Written(rows, given.bulk());
        filler.requireHolders(written);
        return written;
    }

    private void requireRight() {
        access.requireTenant();
        if (access.writeReach() == Reach.NONE) {
            throw access.forbidden("You may not create rows of %s");
        }
        if (!inSystem && table.owner() != null && access.user() == null) {
            throw access.forbidden("Each %s has an owner, so creating one needs a token");
        }
    }

    private RecordValue complete(RecordValue given) {
        @Nullable Object[] row = new Object[given.size()];
        for (Column column : table.model().columns()) {
            row[column.index()] = column.fromToken() && !foundsTenant(column)
                    ? holder(column, given.get(column.index()))
                    : value(column, given);
        }
        return new RecordValue(row);
    }

    /** In {@code system}, a new row whose key is its tenant is a new tenant, so the key is made as any other is. */
    private boolean foundsTenant(Column column) {
        return column.equals(table.tenant())
                && column.purpose() == Column.Purpose.KEY
                && column.type() == Scalar.UUID
                && !access.isConfined();
    }

    private @Nullable Object value(Column column, RecordValue given) {
        return switch (column.purpose()) {
            case KEY ->
                column.type() == Scalar.UUID
                        ? Objects.requireNonNullElseGet(given.get(column.index()), () -> Uuids.v7(now))
                        : givenOrDefault(given, column);
            case DATA -> givenOrDefault(given, column);
            case CREATED_AT, UPDATED_AT -> table.model().ofProtocol() ? given.get(column.index()) : now;
            case VERSION -> 1L;
            case DELETED_AT -> null;
        };
    }

    private static @Nullable Object givenOrDefault(RecordValue given, Column column) {
        return given.has(column.index()) ? given.get(column.index()) : RecordValue.omitted(column.field());
    }

    /** The tenant or the owner. Only inside {@code system} does the one that the code names count. */
    private @Nullable Object holder(Column column, @Nullable Object named) {
        boolean isTenant = column.equals(table.tenant());
        Object callers = isTenant ? access.tenant() : access.user();
        if (!inSystem || named == null) {
            return callers;
        }
        if (isTenant && access.isConfined() && !named.equals(callers)) {
            throw access.forbidden("Inside `system(tenant:)`, a new %s cannot belong to another tenant");
        }
        return named;
    }

    private void requireHolders(Written written) {
        FieldErrors errors = new FieldErrors();
        for (Column column : table.model().columns()) {
            for (int i = 0; column.fromToken() && i < written.rows().size(); i++) {
                if (written.rows().get(i).get(column.index()) == null) {
                    errors.add(written.path(i, column), "is required where no token gives it");
                }
            }
        }
        errors.failIfAny();
    }
}
