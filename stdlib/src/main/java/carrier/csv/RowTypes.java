package carrier.csv;

import carrier.library.CallSite;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Checks that a call's rows are records whose fields can be cells. */
final class RowTypes {
    private RowTypes() {}

    static RecordType written(CallSite site) {
        return checked(site, site.type(0), field -> !field.isHidden(), "give it an array of records");
    }

    static RecordType read(CallSite site) {
        RecordType row = checked(
                site, site.result(), RowTypes::isRead, "name their type, as in `let rows: Row[] = csv.parse(text)`");
        Map<String, String> byKey = new HashMap<>();
        for (Field field : row.fields()) {
            String other = isRead(field) ? byKey.put(Texts.key(field.name()), field.name()) : null;
            if (other != null) {
                site.error(
                        0,
                        "type-mismatch",
                        "a header cannot tell `" + other + "` from `" + field.name() + "`",
                        "rename one of them");
            } else if (!isRead(field) && field.isRequired()) {
                site.error(
                        0,
                        "type-mismatch",
                        "a file cannot set `" + field.name() + "`, which is read-only and has no default",
                        "read into a type without it");
            }
        }
        return row;
    }

    /** A file comes from a caller, so it sets only what a request's body may. */
    static boolean isRead(Field field) {
        return field.exposure() == Field.Exposure.OPEN;
    }

    private static RecordType checked(CallSite site, Type rows, Predicate<Field> isColumn, String help) {
        Type item = rows instanceof ArrayType array ? array.element() : Special.UNKNOWN;
        if (!(item instanceof RecordType row)) {
            if (item != Special.UNKNOWN) {
                site.error(
                        0, "type-mismatch", "the rows of a CSV file are records, and these are `" + rows + "`", help);
            }
            return RecordType.EMPTY;
        }
        List<Field> columns = row.fields().stream().filter(isColumn).toList();
        if (columns.isEmpty()) {
            site.error(0, "type-mismatch", "`" + row + "` has no field that can be a column", null);
        }
        for (Field field : columns) {
            if (!field.type().required().isPlain() && !(field.type() instanceof Special)) {
                site.error(
                        0,
                        "type-mismatch",
                        "`" + field.name() + "` is `" + field.type() + "`, which cannot be a cell",
                        "only scalars and enums with no fields can; use a flat type for the rows");
            }
        }
        return row;
    }
}
