package carrier.model.store;

import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Column;
import carrier.program.Model.Unique;
import carrier.pure.Uuids;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jooq.Field;
import org.jooq.InsertOnDuplicateStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Stores new rows. Values come laid out as rows, with their constraints enforced, and absent where not given. */
public final class Inserts {
    private final Table table;

    private record One() {}

    private record Many() {}

    private record Upsert(List<Integer> on, boolean ignoreCase, List<Integer> given) {}

    Inserts(Table table) {
        this.table = table;
    }

    public RecordValue create(Work work, RecordValue given) {
        if (stored().isEmpty()) {
            return createAll(work, List.of(given)).get(0);
        }
        Template<RecordValue> template =
                table.template(new One(), binds -> one(binds).returning(Sql.row(table)));
        RecordValue row = complete(given, work.now());
        return inserted(work, template.write(row), Written.one(row), Violations::collided)
                .get(0);
    }

    /** One statement for any number of rows, which come back in their order. */
    public List<RecordValue> createAll(Work work, List<RecordValue> given) {
        if (given.isEmpty()) {
            return List.of();
        }
        Instant now = work.now();
        List<RecordValue> rows = given.stream().map(row -> complete(row, now)).toList();
        Template<List<RecordValue>> template = table.template(new Many(), this::many);
        return inserted(work, template.write(rows), new Written(rows, true), Violations::collided);
    }

    /** Inserts a row, or sets the given fields of the live one that has the same values in a unique key. */
    public RecordValue upsert(Work work, RecordValue given, Unique on) {
        RecordValue row = complete(given, work.now());
        requireValues(row, on);
        Upsert shape = new Upsert(
                on.columns().stream().map(Column::index).toList(), on.ignoreCase(), Assignments.given(table, given));
        Template<RecordValue> template = table.template(shape, binds -> upsert(binds, on, shape.given()));
        // A soft-deleted row keeps its key, though not its other unique values.
        return inserted(
                        work,
                        template.write(row),
                        Written.one(row),
                        () -> Violations.taken(table.model(), on.columns()))
                .get(0);
    }

    private List<RecordValue> inserted(Work work, Query query, Written written, Supplier<Failure> otherwise) {
        List<RecordValue> rows = work.rows(query.onViolation(Violations.ofWrite(table, written)), table::read);
        if (rows.isEmpty()) {
            Parents.require(work, table, written);
            throw otherwise.get();
        }
        return rows;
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

    private RecordValue complete(RecordValue given, Instant now) {
        @Nullable Object[] row = new Object[given.size()];
        for (Column column : table.model().columns()) {
            int at = column.index();
            row[at] = switch (column.purpose()) {
                case KEY ->
                    column.type() == Scalar.UUID
                            ? Objects.requireNonNullElseGet(given.get(at), () -> Uuids.v7(now))
                            : givenOrDefault(given, column);
                case DATA -> givenOrDefault(given, column);
                case CREATED_AT, UPDATED_AT -> now;
                case VERSION -> 1L;
                case DELETED_AT -> null;
            };
        }
        return new RecordValue(row);
    }

    private static @Nullable Object givenOrDefault(RecordValue given, Column column) {
        return given.has(column.index()) ? given.get(column.index()) : RecordValue.omitted(column.field());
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

    private InsertOnDuplicateStep<?> one(Binds<RecordValue> binds) {
        List<Field<Object>> values = stored().stream()
                .map(column -> binds.of(column.type(), row -> row.get(column.index())))
                .toList();
        return Sql.BUILDER
                .insertInto(Sql.table(table), Sql.columns(stored()))
                .select(DSL.select(values).where(Parents.ofRow(table, binds, row -> row)));
    }

    private org.jooq.Query many(Binds<List<RecordValue>> binds) {
        if (stored().isEmpty()) {
            return Sql.BUILDER.query(
                    "insert into {0} select from generate_series(1, {1}) returning {2}",
                    Sql.table(table), binds.of(Scalar.INT, rows -> (long) rows.size()), Sql.column(table.key()));
        }
        List<Field<Object>> arrays = new ArrayList<>();
        List<Field<Object>> values = new ArrayList<>();
        for (Column column : stored()) {
            arrays.add(binds.listOf(
                    column.type(),
                    rows -> rows.stream().map(row -> row.get(column.index())).toList()));
            String type = ColumnCodec.of(column.type()).sqlType();
            values.add(DSL.field("cast({0} as " + type + ")", Sql.column(column)));
        }
        Field<Object> place = DSL.field(DSL.name(Sql.alias("place")));
        org.jooq.Table<?> given = DSL.table(
                "unnest({0}) with ordinality as given ({1}, {2})",
                DSL.list(arrays), DSL.list(Sql.columns(stored())), place);
        return Sql.BUILDER
                .insertInto(Sql.table(table), Sql.columns(stored()))
                .select(DSL.select(values)
                        .from(given)
                        .where(Parents.ofRows(table, binds, rows -> rows))
                        .orderBy(place))
                .returning(Sql.row(table));
    }

    private org.jooq.Query upsert(Binds<RecordValue> binds, Unique on, List<Integer> given) {
        Map<Field<Object>, Field<Object>> changes = Assignments.of(table, given, Inserts::proposed, Inserts::proposed);
        if (changes.isEmpty()) {
            // With nothing to set, the statement would not return the row.
            changes = Map.of(Sql.column(table.key()), Sql.column(table, table.key()));
        }
        List<Field<Object>> target = on.columns().stream()
                .map(column -> on.ignoreCase() && column.type().required() == Scalar.STRING
                        ? DSL.field("lower({0})", Sql.column(column))
                        : Sql.column(column))
                .toList();
        return one(binds)
                .onConflict(target)
                .where(Sql.isLive(table))
                .doUpdate()
                .set(changes)
                .where(
                        table.model().isSoftDeleted()
                                ? Sql.column(table, table.deletedAt()).isNull()
                                : DSL.noCondition())
                .returning(Sql.row(table));
    }

    private static Field<Object> proposed(Column column) {
        return DSL.field(DSL.name("excluded", column.name()));
    }
}
