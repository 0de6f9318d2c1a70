package carrier.model.store;

import carrier.program.Column;
import carrier.value.FieldPath;
import carrier.value.RecordValue;
import java.util.List;

/** The values of a write, for its errors to point at. Those of a bulk insert are named with their place. */
record Written(List<RecordValue> rows, boolean bulk) {
    static Written one(RecordValue row) {
        return new Written(List.of(row), false);
    }

    FieldPath path(int row, Column column) {
        return (bulk ? FieldPath.ROOT.item(row) : FieldPath.ROOT).key(column.name());
    }
}
