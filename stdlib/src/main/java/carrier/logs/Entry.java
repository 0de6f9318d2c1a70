package carrier.logs;

import carrier.json.JsonWriter;
import carrier.trace.Trace;
import carrier.types.Scalar;
import carrier.value.ScalarText;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One entry of the log, and its two forms. In neither can its text start a new entry or steer a terminal. */
record Entry(
        Instant time,
        Log.Level level,
        String message,
        @Nullable String requestId,
        @Nullable Trace trace,
        Map<String, @Nullable Object> fields) {
    private static final JsonWriter JSON = JsonWriter.of(Scalar.JSON);
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[^\\s\"=]++");
    private static final String CONTINUATION = "\n    | ";

    String json() {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        object.put("time", ScalarText.of(time));
        object.put("level", level.label());
        object.put("message", message);
        object.put("request_id", requestId);
        if (trace != null) {
            object.put("trace_id", trace.id());
        }
        object.put("fields", fields);
        return escaped(JSON.text(object));
    }

    /** The time of day in UTC, the level, the message and {@code name=value} for each field. */
    String readable() {
        StringBuilder line = new StringBuilder(String.format(
                Locale.ROOT,
                "%sZ %-5s %s",
                ScalarText.of(time).substring("2026-01-31T".length(), "2026-01-31T09:30:00.000".length()),
                level,
                message.lines().map(Entry::escaped).collect(Collectors.joining(CONTINUATION))));
        fields.forEach(
                (name, value) -> line.append(' ').append(word(name)).append('=').append(word(value)));
        if (requestId != null) {
            line.append(" request_id=").append(word(requestId));
        }
        return trace == null ? line.toString() : line + " trace_id=" + trace.id();
    }

    private static String word(@Nullable Object value) {
        return escaped(
                value instanceof String text && NEEDS_NO_QUOTES.matcher(text).matches() ? text : JSON.text(value));
    }

    /** JSON has such characters only inside strings, where these escapes are its own. */
    private static String escaped(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (Character.isISOControl(unit) || breaksOrReordersLines(unit)) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(unit));
            } else {
                safe.append(unit);
            }
        }
        return safe.toString();
    }

    private static boolean breaksOrReordersLines(char unit) {
        return (unit >= 0x2028 && unit <= 0x202E) || (unit >= 0x2066 && unit <= 0x2069);
    }
}
