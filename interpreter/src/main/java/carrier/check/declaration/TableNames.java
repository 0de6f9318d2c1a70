package carrier.check.declaration;

import java.util.Locale;
import java.util.regex.Pattern;

/** Names a model's table. Stored data depends on this rule, so it never changes. */
final class TableNames {
    /** PostgreSQL cuts longer names off. */
    static final int LONGEST = 63;

    private static final Pattern WORD_BOUNDARY = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");
    private static final Pattern SIBILANT = Pattern.compile(".*(s|x|z|ch|sh)");
    private static final Pattern CONSONANT_AND_Y = Pattern.compile(".*[b-df-hj-np-tv-z]y");

    private TableNames() {}

    /** The snake-case plural: {@code APIKey} gives {@code api_keys}. */
    static String of(String model) {
        String singular = WORD_BOUNDARY.matcher(model).replaceAll("_").toLowerCase(Locale.ROOT);
        if (CONSONANT_AND_Y.matcher(singular).matches()) {
            return singular.substring(0, singular.length() - 1) + "ies";
        }
        return singular + (SIBILANT.matcher(singular).matches() ? "es" : "s");
    }
}
