package carrier.csv;

import carrier.value.Failure;
import carrier.value.Limits;
import carrier.value.ProblemCode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.IOException;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text under one separator, numbered as a spreadsheet shows them. Empty ones are passed over. */
final class Rows {
    static final String SEPARATORS = ",;\t|";

    /** Splits nothing, for a file of one column. */
    static final char NO_SEPARATOR = '\uFFFF';

    static final String TOO_WIDE = " has more than 16,384 cells";

    /** FastCSV takes the rest of the text for a cell whose quote is not closed. This line is then never read as a row. */
    private static final String END = "\0";

    private static final int MOST_COLUMNS = 16_384;

    private static final FieldModifier PADDING = new FieldModifier() {
        @Override
        public String modify(long line, int column, boolean quoted, String cell) {
            return quoted ? cell : Texts.stripped(cell);
        }
    };

    /** A text and then the line {@link #END}. Given a string, FastCSV would copy all of it at two bytes a character. */
    private static final class Ended extends StringReader {
        private final StringReader end = new StringReader("\n" + END);

        Ended(String text) {
            super(text);
        }

        @Override
        public int read(char[] into, int from, int length) throws IOException {
            int count = super.read(into, from, length);
            return count < 0 ? end.read(into, from, length) : count;
        }
    }

    private final Iterator<CsvRecord> records;
    private final Runnable watch;
    private int number;
    private int empty;

    /** The text has no NUL. */
    Rows(String text, char separator, Runnable watch) {
        this.watch = watch;
        this.records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(2 * Limits.STRING_LENGTH)
                .build(
                        CsvRecordHandler.of(
                                handler -> handler.maxFields(MOST_COLUMNS).fieldModifier(PADDING)),
                        new Ended(text))
                .iterator();
    }

    /** The number of the row that was read last. */
    int number() {
        return number;
    }

    /** The next row's cells; none at the end. */
    @Nullable
    List<String> next() {
        while (true) {
            watch.run();
            number++;
            List<String> cells = cells();
            String last = cells.get(cells.size() - 1);
            if (last.equals(END)) {
                return null;
            }
            if (last.endsWith(END)) {
                throw refusal("Row " + number + " opens a quote that is never closed; the file may be cut off");
            }
            for (String cell : cells) {
                if (!Texts.stripped(cell).isEmpty()) {
                    return cells;
                }
            }
            if (++empty > Limits.ARRAY_LENGTH) {
                throw refusal("The file has more than 1,048,576 empty rows; remove them");
            }
        }
    }

    private List<String> cells() {
        try {
            return records.next().getFields();
        } catch (CsvParseException malformed) {
            throw refusal("Row " + number
                    + ((malformed.getMessage() + malformed.getCause()).contains("closing quote")
                            ? " has text after a closing quote; inside quotes, write a quote twice"
                            : TOO_WIDE));
        }
    }

    static Failure refusal(String message) {
        return ProblemCode.VALIDATION_FAILED.failure(message);
    }
}
