package carrier.logs;

import carrier.value.ScalarText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Copies the parts of one entry as {@code Json} values that are fit to log: secrets are masked, and the size is bounded. */
final class Redaction {
    private static final String MASK = "[redacted]";
    private static final String CUT = "…";
    private static final int DEEPEST = 64;
    private static final int LONGEST_TEXT = 64 << 10;
    private static final int LARGEST_ENTRY = 256 << 10;
    private static final Pattern SECRET = Pattern.compile(
            "pass[-_ ]?(?:word|phrase)|passwd|pwd$|secret(?!ar)|authorization|(?:api|private)[-_ ]?key"
                    + "|(?:token|jwt|bearer|cookie|credential)s?(?:[-_ ]?(?:value|header))?$",
            Pattern.CASE_INSENSITIVE);

    /** A signed token's header and claims are JSON objects, whose opening is {@code eyJ} in base64. */
    private static final Pattern JWT = Pattern.compile("(?<![\\w-])eyJ[\\w-]++\\.eyJ[\\w-]++\\.[\\w-]++");

    private int room = LARGEST_ENTRY;

    Map<String, @Nullable Object> fields(Map<String, ?> fields) {
        return entries(fields, 0);
    }

    String text(String text) {
        return bounded(text.contains(".eyJ") ? JWT.matcher(text).replaceAll(MASK) : text);
    }

    private String bounded(String text) {
        int kept = Math.min(text.length(), LONGEST_TEXT);
        room -= kept;
        if (kept == text.length()) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(kept)) ? kept - 1 : kept) + CUT;
    }

    private @Nullable Object value(@Nullable Object value, int depth) {
        room--;
        if (value instanceof Map<?, ?> map) {
            return depth < DEEPEST ? entries(map, depth + 1) : CUT;
        }
        if (value instanceof Collection<?> collection) {
            return depth < DEEPEST ? items(collection, depth + 1) : CUT;
        }
        if (value == null || value instanceof Boolean) {
            return value;
        }
        String text = text(ScalarText.of(value));
        return value instanceof Number number && Double.isFinite(number.doubleValue()) ? number : text;
    }

    private List<@Nullable Object> items(Collection<?> items, int depth) {
        List<@Nullable Object> copy = new ArrayList<>();
        for (Object item : items) {
            if (room <= 0) {
                copy.add(CUT);
                break;
            }
            copy.add(value(item, depth));
        }
        return copy;
    }

    private Map<String, @Nullable Object> entries(Map<?, ?> entries, int depth) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            if (room <= 0) {
                copy.put(CUT, CUT);
                break;
            }
            String name = text(String.valueOf(entry.getKey()));
            copy.put(name, isSecret(name, entry.getValue()) ? MASK : value(entry.getValue(), depth));
        }
        return copy;
    }

    /** Neither {@code password_changed: true} nor {@code input_tokens: 512} gives anything away. */
    private static boolean isSecret(String name, @Nullable Object value) {
        boolean harmless =
                value == null || value instanceof Boolean || (value instanceof Number && name.endsWith("tokens"));
        return !harmless && SECRET.matcher(name).find();
    }
}
