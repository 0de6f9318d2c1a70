package carrier.schema;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Seeds;
import carrier.schema.layout.Layout;
import carrier.schema.layout.SnapshotFormat;
import java.util.List;
import java.util.stream.Stream;

/** The snapshot beside a migration, as a bad merge may leave it. */
public final class SnapshotFuzz implements FuzzTarget {
    @Override
    public Stream<String> seeds() {
        return Seeds.files("_initial.json").map(json -> json.replaceAll("\n *", ""));
    }

    @Override
    public List<String> words() {
        return List.of("null", "[]", "{}", "\"\"");
    }

    @Override
    public boolean accepts(byte[] input) {
        Layout layout;
        try {
            layout = read(new String(input, UTF_8));
        } catch (Refusal damaged) {
            return false;
        }
        require(read(SnapshotFormat.write(layout)).equals(layout), "a snapshot changed", layout);
        require(
                layout.tables().stream()
                        .allMatch(table -> table.name() != null
                                && table.columns().stream().allMatch(column -> column.name() != null)),
                "a name is missing",
                layout);
        return true;
    }

    private static Layout read(String json) {
        return SnapshotFormat.read(new Source("migrations/0001_initial.json", json));
    }
}
