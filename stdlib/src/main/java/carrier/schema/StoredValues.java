package carrier.schema;

import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.program.Program;
import carrier.program.Protocol;
import carrier.schema.change.Step;
import carrier.schema.layout.Shapes;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Variant;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks that a column's values fit a new shape, by reading them as a request would. */
final class StoredValues {
    /** Few enough that large values fit in a small heap. */
    private static final Query NEXT = Query.script("fetch 20 from stored_values");

    private static final ColumnCodec JSON = ColumnCodec.of(Scalar.JSON);

    private final Step.AlterColumn change;
    private final ColumnCodec codec;
    private final boolean holdsParties;

    StoredValues(Step.AlterColumn change, Program program) {
        this.change = change;
        this.codec = program.models().stream()
                .filter(model -> model.table().equals(change.table().name()))
                .map(model -> Objects.requireNonNull(model.column(change.to().name())))
                .map(column -> ColumnCodec.of(column.type()))
                .findFirst()
                .orElseThrow();
        this.holdsParties = change.to().name().equals(Protocol.Generated.PARTIES.field())
                && program.protocols().stream()
                        .anyMatch(protocol ->
                                protocol.model().table().equals(change.table().name()));
    }

    void check(Work work) {
        if (holdsParties) {
            StoredParties.check(work, change.table(), (RecordType) codec.type());
        }
        String column = change.to().sql();
        work.execute(Query.script("declare stored_values no scroll cursor for select " + column + " from "
                + change.table().sql() + " where " + column + " is not null"));
        int read;
        do {
            read = work.rows(NEXT, this::checked).size();
        } while (read > 0);
        work.execute(Query.script("close stored_values"));
    }

    private Row checked(Row row) {
        try {
            checkVariants(row.get(0, codec));
            if (Shapes.hasUnion(change.to().shape())) {
                checkFields(row.get(0, JSON));
            }
            return row;
        } catch (Failure unfit) {
            String problem = Objects.requireNonNullElse(unfit.getCause(), unfit).getMessage();
            throw refusal(
                    codec.isArray()
                            ? "A stored array does not fit: " + problem + ". Keep the type, or update the stored values"
                            : String.valueOf(problem));
        }
    }

    private void checkFields(@Nullable Object json) {
        String dropped = DroppedFields.in(json, codec.type());
        if (dropped != null) {
            throw refusal("A stored value holds the field `" + dropped
                    + "`, which is gone. Keep the field, or remove it from the stored values");
        }
    }

    private void checkVariants(@Nullable Object value) {
        if (value instanceof Variant variant && !variant.isKnown()) {
            throw refusal("A stored value holds the variant `" + variant
                    + "`, which is gone. Keep the variant, or update the stored values");
        } else if (value instanceof RecordValue record) {
            for (int i = 0; i < record.size(); i++) {
                checkVariants(record.get(i));
            }
        } else if (value instanceof Collection<?> items) {
            items.forEach(this::checkVariants);
        } else if (value instanceof Map<?, ?> map) {
            checkVariants(map.values());
        }
    }

    private Refusal refusal(String problem) {
        return new Refusal(
                change.subject() + " cannot hold `" + codec.type() + "` as it is now declared. " + problem + ".");
    }
}
