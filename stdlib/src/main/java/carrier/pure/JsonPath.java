package carrier.pure;

import carrier.value.FieldPath;
import carrier.value.Limits;
import carrier.value.ScalarParser.Invalid;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keys and indexes that {@code json.get} follows. */
record JsonPath(List<String> steps) {
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");

    /** What was found, or {@code null}, and how an error names it. */
    record Part(@Nullable Object value, FieldPath path) {}

    /** The empty path is the whole value. */
    static JsonPath of(String dotted) {
        String[] steps = dotted.isEmpty() ? new String[0] : dotted.split("\\.", Limits.STORED_DEPTH + 1);
        if (steps.length > Limits.STORED_DEPTH) {
            throw new Invalid("must have at most " + Limits.STORED_DEPTH + " steps");
        }
        return new JsonPath(List.of(steps));
    }

    Part follow(@Nullable Object json) {
        Object value = json;
        FieldPath path = FieldPath.ROOT;
        for (String step : steps) {
            if (value instanceof List<?> items && INDEX.matcher(step).matches()) {
                int index = Integer.parseInt(step);
                value = index < items.size() ? items.get(index) : null;
                path = path.item(index);
            } else {
                value = value instanceof Map<?, ?> entries ? entries.get(step) : null;
                path = path.key(step);
            }
        }
        return new Part(value, path);
    }
}
