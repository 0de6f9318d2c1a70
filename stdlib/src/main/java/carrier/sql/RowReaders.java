package carrier.sql;

import carrier.check.typing.TypeParts;
import carrier.database.ColumnCodec;
import carrier.database.ResultColumn;
import carrier.database.Row;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.sqlsyntax.Passage;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.value.RecordValue;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Matches a statement's columns with the type that a call names, and reports where they do not meet. */
final class RowReaders {
    static final Function<Row, @Nullable Object> NOTHING = row -> null;

    private static final String CODE = "sql-result";

    private final Passage passage;
    private final List<ResultColumn> columns;
    private final Diagnostics diagnostics;

    RowReaders(Passage passage, List<ResultColumn> columns, Diagnostics diagnostics) {
        this.passage = passage;
        this.columns = columns;
        this.diagnostics = diagnostics;
    }

    Function<Row, @Nullable Object> of(Type type) {
        if (columns.isEmpty()) {
            return wrong("this statement gives no columns", "add `returning …`, or run it with `sql.exec`");
        }
        if (type.required() instanceof RecordType record && !isOneDocument(record)) {
            return record(record);
        }
        if (columns.size() > 1) {
            return wrong(
                    "`" + type + "` takes one column, and this statement gives " + columns.size(),
                    "select one column, or name a record type");
        }
        return cell(columns.get(0), type);
    }

    /** Whether the only column is JSON for the whole record, and not for one of its fields. */
    private boolean isOneDocument(RecordType record) {
        return columns.size() == 1
                && columns.get(0).isJson()
                && record.fields().stream().allMatch(field -> columnsOf(field).isEmpty());
    }

    private Function<Row, @Nullable Object> record(RecordType record) {
        List<Function<Row, @Nullable Object>> fields =
                record.fields().stream().map(field -> field(record, field)).toList();
        return row -> {
            @Nullable Object[] values = new Object[fields.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = fields.get(i).apply(row);
            }
            return new RecordValue(values);
        };
    }

    private Function<Row, @Nullable Object> field(RecordType record, Field field) {
        List<ResultColumn> found = columnsOf(field);
        if (found.size() > 1) {
            return wrong(
                    "this statement gives " + found.size() + " columns named `" + field.name() + "`",
                    "select only one of them, or rename the others with `as`");
        }
        if (!found.isEmpty()) {
            return cell(found.get(0), field.type());
        }
        if (!field.isRequired()) {
            return row -> RecordValue.omitted(field);
        }
        return wrong(
                "this statement gives no column for the field `" + field.name() + "` of `" + record + "`",
                "name one with `as " + field.name() + "`; it gives "
                        + Suggestions.list(
                                columns.stream().map(ResultColumn::label).toList()));
    }

    /** Case does not count, since PostgreSQL lowers a name that is not quoted. */
    private List<ResultColumn> columnsOf(Field field) {
        return columns.stream()
                .filter(column -> column.label().equalsIgnoreCase(field.name()))
                .toList();
    }

    private Function<Row, @Nullable Object> cell(ResultColumn column, Type type) {
        Cell cell = Cell.of(column, type);
        if (cell != null) {
            return cell::read;
        }
        String subject = column.label().equals("?column?") ? "the column" : "the column `" + column.label() + "`";
        diagnostics.error(
                CODE,
                passage.spanOfName(column.label()),
                subject + " is `" + column.type() + "`, which cannot be read as `" + type + "`",
                TypeParts.holdsFile(type)
                        ? "a `File` is read only from a model's column, selected as it is"
                        : remedy(column, ColumnCodec.of(type).sqlType()));
        return NOTHING;
    }

    private static String remedy(ResultColumn column, String sqlType) {
        if (column.type().equals("void")) {
            return "call a function that gives nothing with `sql.exec(\"select …\")`";
        }
        return "change the type, or convert the column with "
                + (sqlType.equals("jsonb") ? "`to_jsonb(…)`" : "`::" + sqlType + "`");
    }

    private Function<Row, @Nullable Object> wrong(String message, String help) {
        diagnostics.error(CODE, passage.span(), message, help);
        return NOTHING;
    }
}
