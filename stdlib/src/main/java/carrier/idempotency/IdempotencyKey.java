package carrier.idempotency;

import carrier.types.Field;
import carrier.value.FieldError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The header that names a request, bare or as the quoted string of RFC 8941, and the one that marks a replay. */
public final class IdempotencyKey {
    public static final String HEADER = "Idempotency-Key";
    public static final String REPLAYED = "Idempotent-Replayed";
    public static final int LONGEST = 255;

    private IdempotencyKey() {}

    /** Whether a header that a route declares is the key. */
    public static boolean isReadBy(Field header) {
        return header.name().replace('_', '-').equalsIgnoreCase(HEADER);
    }

    /** The key in the header's lines, if there are any. It is of use only if no error was added. */
    public static @Nullable String read(List<String> lines, List<FieldError> errors) {
        if (lines.isEmpty()) {
            return null;
        }
        String line = lines.get(0);
        String key = line.startsWith("\"") ? unquote(line) : line;
        if (lines.size() > 1) {
            errors.add(new FieldError(HEADER, "must be given only once"));
        } else if (key == null) {
            errors.add(new FieldError(HEADER, "starts with a quote, so it must be one quoted string"));
        } else if (key.isEmpty() || key.codePointCount(0, key.length()) > LONGEST) {
            // An empty key is not taken for none: its sender believes that a retry is safe.
            errors.add(new FieldError(HEADER, "must have from 1 to " + LONGEST + " characters"));
        }
        return key;
    }

    private static @Nullable String unquote(String line) {
        StringBuilder key = new StringBuilder();
        boolean escaped = false;
        for (int i = 1; i < line.length(); i++) {
            char next = line.charAt(i);
            if (next == '"' && !escaped) {
                return i == line.length() - 1 ? key.toString() : null;
            }
            escaped = next == '\\' && !escaped;
            if (!escaped) {
                key.append(next);
            }
        }
        return null;
    }
}
