package carrier.schema.layout;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a program, as plain data. Its JSON is stored, so a change to its parts is a change of format. So is a public
 * method of theirs that is named like a getter, which Jackson would write too.
 */
public record Layout(List<Table> tables) {
    public static final Layout EMPTY = new Layout(List.of());

    /** Loaded at first use: a start with nothing to change needs no mapper. */
    static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }

    public static Layout fromJson(String json) throws JsonProcessingException {
        return Json.MAPPER.readValue(json, Layout.class);
    }

    public String toJson() {
        try {
            return Json.MAPPER.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public @Nullable Table table(String name) {
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** This layout with no renames left to do. */
    public Layout settled() {
        return map(table -> table.formerly(null)
                .with(
                        table.columns().stream()
                                .map(column -> column.formerly(null))
                                .toList(),
                        table.rules()));
    }

    /** This layout without the data that is only kept. */
    public Layout withoutRetired() {
        return new Layout(tables.stream()
                .filter(table -> !table.retired())
                .map(table -> table.with(
                        table.columns().stream()
                                .filter(column -> !column.retired())
                                .toList(),
                        table.rules()))
                .toList());
    }

    public Layout map(UnaryOperator<Table> change) {
        return new Layout(tables.stream().map(change).toList());
    }
}
