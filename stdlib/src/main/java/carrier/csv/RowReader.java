package carrier.csv;

import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.Limits;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a text into records. It goes through the rows twice: first each column learns how its cells are written. */
final class RowReader {
    /** Excel takes its separator from this line, and does not show it as a row. */
    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("(?i)\"?sep=([,;\\t|:^~ ])\"?[ ,;\\t]*+(?:\\r\\n?|\\n)");

    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "totale", "totaal");

    /** How far a total may be from the sum of cells that were saved rounded, as a part of that sum. */
    private static final double ROUNDING = 1e-3;

    private record Column(int index, Field field, int place, Cells cells) {}

    private final String text;
    private final Header header;
    private final Runnable watch;
    private final List<Column> columns = new ArrayList<>();
    private final @Nullable Object[] blank;
    private final Faults faults = new Faults();
    private int lastRow;

    private RowReader(RecordType type, String text, Header header, Runnable watch) {
        this.text = text;
        this.header = header;
        this.watch = watch;
        this.blank = type.fields().stream().map(RecordValue::omitted).toArray();
        NumberCells.Hint hint = new NumberCells.Hint(header.separator());
        for (int i = 0; i < blank.length; i++) {
            Field field = type.fields().get(i);
            Integer place = header.places().get(field.name());
            if (place != null) {
                columns.add(new Column(
                        i, field, place, Cells.of(field.type().required().bare(), hint)));
            }
        }
    }

    static List<RecordValue> read(RecordType type, String file, Runnable watch) {
        if (file.indexOf(0) >= 0) {
            throw Rows.refusal("The file is not text; save it as CSV in UTF-8");
        }
        String text = file.startsWith("\uFEFF") ? file.substring(1) : file;
        // Old exports mark their end.
        text = text.endsWith("\n\u001A") ? text.substring(0, text.length() - 1) : text;
        String separators = Rows.SEPARATORS;
        Matcher line = SEPARATOR_LINE.matcher(text);
        if (line.lookingAt()) {
            separators = line.group(1);
            text = text.substring(line.end());
        }
        List<Field> fields = type.fields().stream().filter(RowTypes::isRead).toList();
        return new RowReader(type, text, Header.find(text, separators, fields, watch), watch).records();
    }

    private List<RecordValue> records() {
        forEachRow((number, cells) -> {
            if (header.misfit(cells) == null) {
                columns.forEach(column -> column.cells().learn(cells.get(column.place())));
            }
        });
        List<RecordValue> records = new ArrayList<>();
        forEachRow((number, cells) -> {
            String misfit = header.misfit(cells);
            if (misfit != null) {
                faults.add(number, "", misfit);
                return;
            }
            @Nullable Object[] values = blank.clone();
            for (Column column : columns) {
                values[column.index()] = value(column, cells.get(column.place()), number);
            }
            records.add(new RecordValue(values));
            lastRow = number;
        });
        faults.failIfAny();
        if (endsWithTotal(records)) {
            throw Rows.refusal("Row " + lastRow + " is the total of the rows above it; remove it");
        }
        return records;
    }

    /** Whether the last row has the word for a total in one column, and the sum of the other rows in another. */
    private boolean endsWithTotal(List<RecordValue> records) {
        if (records.size() < 2) {
            return false;
        }
        RecordValue last = records.get(records.size() - 1);
        return columns.stream()
                        .anyMatch(column ->
                                last.get(column.index()) instanceof String label && TOTALS.contains(Texts.key(label)))
                && columns.stream()
                        .anyMatch(column -> last.get(column.index()) instanceof Number total
                                && isSum(total, records.subList(0, records.size() - 1), column.index()));
    }

    private static boolean isSum(Number total, List<RecordValue> records, int index) {
        double sum = records.stream()
                .mapToDouble(record -> record.get(index) instanceof Number number ? number.doubleValue() : 0)
                .sum();
        return Math.abs(sum - total.doubleValue()) <= Math.abs(sum) * ROUNDING;
    }

    private void forEachRow(BiConsumer<Integer, List<String>> action) {
        Rows rows = new Rows(text, header.separator(), watch);
        int count = 0;
        for (List<String> cells = rows.next(); cells != null; cells = rows.next()) {
            if (rows.number() > header.row()) {
                if (++count > Limits.ARRAY_LENGTH) {
                    throw Rows.refusal("The file has more than 1,048,576 rows; split it");
                }
                action.accept(rows.number(), cells);
            }
        }
    }

    private @Nullable Object value(Column column, String cell, int row) {
        Field field = column.field();
        boolean isText = field.type().required().bare() == Scalar.STRING;
        if ((isText ? cell : Texts.stripped(cell)).isEmpty()) {
            if (!field.isRequired()) {
                return blank[column.index()];
            }
            if (!isText) {
                faults.add(row, field.name(), "is required");
                return null;
            }
        }
        try {
            Object value = column.cells().read(cell);
            for (Constraint constraint : field.constraints()) {
                String violation = constraint.violation(value);
                if (violation != null) {
                    faults.add(row, field.name(), violation);
                }
            }
            return value;
        } catch (ScalarParser.Invalid invalid) {
            faults.add(row, field.name(), invalid.getMessage());
            return null;
        }
    }
}
