package carrier.csv;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Oracle;
import carrier.fuzz.Seeds;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A CSV file. The rows that it gives come back as they were when they are written and read again. */
public final class CsvFuzz implements FuzzTarget {
    private final RecordType type = Seeds.type("Cells");
    private final JsonWriter writer = JsonWriter.stored(type.array());
    private final JsonReader stored = JsonReader.stored(type.array());

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("RowReaderTest", "ScalarParserTest")
                .flatMap(cells -> type.fieldNames().stream().map(name -> name + ";other\n" + cells + ";x\n"));
    }

    @Override
    public List<String> words() {
        return Oracle.EDGES;
    }

    @Override
    public boolean accepts(byte[] input) {
        List<Object> rows;
        try {
            rows = read(new String(input, UTF_8));
        } catch (Failure failure) {
            Oracle.refusal(failure, 422);
            return false;
        }
        Oracle.storable(rows, writer, stored);
        // A row with nothing in it is a blank line.
        rows.removeIf(row -> row.equals(new RecordValue(new Object[type.fields().size()])));
        String written = RowWriter.write(type, rows, () -> {});
        require(read(written).equals(rows), "rows changed", rows + " were written as " + written);
        return true;
    }

    private List<Object> read(String text) {
        return new ArrayList<>(RowReader.read(type, text, () -> {}));
    }
}
