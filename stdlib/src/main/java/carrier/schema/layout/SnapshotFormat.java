package carrier.schema.layout;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON file that holds the layout after a migration. */
public final class SnapshotFormat {
    private static final int FORMAT = 1;

    record Snapshot(int format, List<Table> tables) {}

    private SnapshotFormat() {}

    public static String write(Layout layout) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter);
        try {
            return Layout.Json.MAPPER.writer(printer).writeValueAsString(new Snapshot(FORMAT, layout.tables())) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Layout read(Source json) {
        try {
            Map<?, ?> tree = SnapshotReader.parse(json.text());
            int format = tree.get("format") instanceof Integer number ? number : 0;
            if (format > FORMAT) {
                throw new Refusal("A newer Carrier wrote " + json.path() + ": it has format " + format
                        + ", and this Carrier knows formats up to " + FORMAT + ". Run the newer Carrier.");
            }
            if (format != FORMAT) {
                throw damaged(json, null);
            }
            return new Layout(SnapshotReader.record(Snapshot.class, tree).tables());
        } catch (IOException e) {
            throw damaged(json, e);
        }
    }

    private static Refusal damaged(Source json, @Nullable Throwable cause) {
        return new Refusal(
                json.path() + " is not a snapshot as `carrier migrate generate` writes it. Restore it from version"
                        + " control; if no database has run its SQL file, you may delete both and generate them again.",
                cause);
    }
}
