package carrier.model;

import carrier.program.Column;
import carrier.program.Model;
import carrier.types.RecordType;
import carrier.value.RecordValue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A record type that has some of a model's fields, such as what {@code create} takes. */
public final class RowForm {
    private final RecordType type;

    /** For each column, its place in the form, or -1. */
    private final int[] places;

    public RowForm(Model model, RecordType type) {
        this.type = type;
        places = model.columns().stream()
                .map(Column::name)
                .mapToInt(type::indexOf)
                .toArray();
    }

    public RecordType type() {
        return type;
    }

    /** A value of the form, laid out as a row in which what it does not give is absent. */
    public RecordValue asRow(RecordValue given) {
        @Nullable Object[] row = new Object[places.length];
        Arrays.setAll(row, i -> places[i] < 0 ? RecordValue.ABSENT : given.raw(places[i]));
        return new RecordValue(row);
    }
}
