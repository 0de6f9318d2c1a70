package carrier.manifest;

import carrier.diagnostic.Span;
import carrier.program.Gate;
import carrier.program.Middleware;
import carrier.program.Protection;
import carrier.types.RecordType;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object of the manifest, whose keys keep the order in which they were added. */
final class Entry {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** Starts with what every declaration has. */
    static Entry declared(String name, @Nullable String intent, Span span) {
        return new Entry().with("name", name).with("intent", intent).at(span);
    }

    Entry at(Span span) {
        Entry position = new Entry()
                .with("file", span.source().path())
                .with("line", span.line())
                .with("column", span.column());
        return with("position", span.equals(Span.BUILT_IN) ? null : position);
    }

    /** Adds a string, a number, a boolean, {@code null}, an entry, or a list of these. */
    Entry with(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    <T> Entry withEach(String key, List<T> items, Function<T, Object> describe) {
        return with(key, items.stream().map(describe).toList());
    }

    /** Adds who may call something, and the middleware that runs before it. */
    Entry guardedBy(Protection protection, Gate gate) {
        return with("auth", protection.auth())
                .with("roles", protection.roles())
                .withEach("use", gate.middleware(), Middleware::name);
    }

    Entry withParameters(RecordType params, RecordType query, RecordType headers) {
        return withEach("params", params.fields(), TypeEntries::field)
                .withEach("query", query.fields(), TypeEntries::field)
                .withEach("headers", headers.fields(), TypeEntries::field);
    }

    void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, @Nullable Object> member : members.entrySet()) {
            json.writeFieldName(member.getKey());
            writeValue(json, member.getValue());
        }
        json.writeEndObject();
    }

    private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Entry entry) {
            entry.write(json);
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                writeValue(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
