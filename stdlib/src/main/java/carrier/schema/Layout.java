package carrier.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The tables of a program, as plain data. Its JSON is stored, so a change to its parts is a change of format. */
record Layout(List<Table> tables) {
    static final Layout EMPTY = new Layout(List.of());

    /** Loaded at first use: a start with nothing to change needs no mapper. */
    static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }

    static Layout fromJson(String json) throws JsonProcessingException {
        return Json.MAPPER.readValue(json, Layout.class);
    }

    String toJson() {
        try {
            return Json.MAPPER.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Nullable
    Table table(String name) {
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** This layout with no renames left to do. */
    Layout settled() {
        return map(table -> table.formerly(null)
                .with(
                        table.columns().stream()
                                .map(column -> column.formerly(null))
                                .toList(),
                        table.rules()));
    }

    /** This layout without the data that is only kept. */
    Layout withoutRetired() {
        return new Layout(tables.stream()
                .filter(table -> !table.retired())
                .map(table -> table.with(
                        table.columns().stream()
                                .filter(column -> !column.retired())
                                .toList(),
                        table.rules()))
                .toList());
    }

    Layout map(UnaryOperator<Table> change) {
        return new Layout(tables.stream().map(change).toList());
    }
}
