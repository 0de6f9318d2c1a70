package carrier.csv;

import carrier.types.Field;
import carrier.types.RecordType;
import carrier.value.Limits;
import carrier.value.ScalarText;
import carrier.value.Values;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes records as RFC 4180. */
final class RowWriter {
    /** Quotes keep padding, and keep a cell whole in a spreadsheet that expects another separator. */
    private static final QuoteStrategy QUOTES = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return Texts.stripped(value).length() < value.length()
                    || value.chars().anyMatch(unit -> Rows.SEPARATORS.indexOf(unit) >= 0);
        }
    };

    private RowWriter() {}

    static String write(RecordType type, List<@Nullable Object> rows, Runnable watch) {
        List<Field> fields = type.fields();
        int[] shown = IntStream.range(0, fields.size())
                .filter(i -> !fields.get(i).isHidden())
                .toArray();
        StringWriter text = new StringWriter();
        try (CsvWriter out = CsvWriter.builder().quoteStrategy(QUOTES).build(text)) {
            out.writeRecord(Arrays.stream(shown)
                    .mapToObj(i -> cell(fields.get(i).name()))
                    .toList());
            for (Object row : rows) {
                watch.run();
                CsvWriter.CsvWriterRecord line = out.writeRecord();
                for (int i : shown) {
                    line.writeField(cell(Values.record(row).get(i)));
                    Limits.checkStringLength(text.getBuffer().length());
                }
                line.endRecord();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Limits.checkStringLength(text.getBuffer().length());
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return Texts.guarded(text);
        }
        return value == null ? "" : ScalarText.of(value);
    }
}
