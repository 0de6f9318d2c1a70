package carrier.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Span;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.value.Failure;
import carrier.value.FileValue;
import carrier.value.RecordValue;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The checks that several targets share. */
public final class Oracle {
    /** Edges of numbers, times and text. */
    public static final List<String> EDGES = List.of(
            "9223372036854775807",
            "-9223372036854775808",
            "2147483648",
            "1e999999999",
            "1E-400",
            "-0.0",
            "NaN",
            "9999-12-31T23:59:59.9999999Z",
            "0001-01-01T00:00:00+18:00",
            "2024-02-29",
            "23:59:60",
            "PT1.5S",
            "P106751991D",
            "\\u0000",
            "\\ud800",
            "%00",
            "%ED%A0%80",
            "\uFEFF",
            "\u00A0",
            "İ",
            "٣",
            "😀");

    private Oracle() {}

    public static void require(boolean holds, String rule, Object evidence) {
        if (!holds) {
            throw new AssertionError(rule + ": " + evidence);
        }
    }

    /** A refusal blames the caller, and says why. */
    public static void refusal(Failure failure, Integer... statuses) {
        require(
                List.of(statuses).contains(failure.status()),
                "an undocumented status",
                failure + " " + failure.reason());
        require(!failure.message().isBlank(), "a refusal with no message", failure.code());
        failure.errors().forEach(error -> require(error.message() != null, "a field with no message", error));
    }

    /** PostgreSQL could hold the value, and it is the same after it was stored as JSON. */
    public static void storable(Object value, JsonWriter writer, JsonReader reader) {
        fitsText(value);
        String written = writer.text(value);
        String again = writer.text(reader.read(written));
        require(written.equals(again), "a value changed in storage", written + " became " + again);
    }

    public static void fitsText(Object value) {
        texts(value).forEach(text -> require(isText(text), "a NUL or half a character got in", text));
    }

    public static boolean isText(String text) {
        return text.indexOf(0) < 0 && UTF_8.newEncoder().canEncode(text);
    }

    /** Each diagnostic points into its source, and can be shown. */
    public static void shown(List<Diagnostic> diagnostics) {
        for (Diagnostic diagnostic : diagnostics) {
            Span span = diagnostic.span();
            require(
                    0 <= span.start()
                            && span.start() <= span.end()
                            && span.end() <= span.source().text().length(),
                    "a place outside the source",
                    diagnostic.message());
        }
        String shown = Renderer.render(diagnostics);
        require(shown.chars().noneMatch(unit -> unit < ' ' && unit != '\n'), "a control character is printed", shown);
    }

    private static Stream<String> texts(Object value) {
        if (value instanceof RecordValue fields) {
            return IntStream.range(0, fields.size()).mapToObj(fields::get).flatMap(Oracle::texts);
        }
        if (value instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream()).flatMap(Oracle::texts);
        }
        if (value instanceof List<?> items) {
            return items.stream().flatMap(Oracle::texts);
        }
        if (value instanceof FileValue file) {
            return Stream.of(file.name(), file.contentType());
        }
        return value instanceof String text ? Stream.of(text) : Stream.empty();
    }
}
