package carrier.value;

import carrier.types.MapType;
import carrier.types.Scalar;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What makes a map of claims a {@code Party}. */
public final class Parties {
    public static final MapType TYPE = new MapType(Scalar.STRING.array(), true);

    /** Each value is an entry in an index, once for each tenant that the party names. */
    private static final int MOST_VALUES = 100;

    private Parties() {}

    /** What is wrong with a party, as a field's error. */
    public static @Nullable String fault(Map<String, @Nullable Object> party) {
        if (party.isEmpty()) {
            return "must name a claim, since a party with none would match everyone";
        }
        int count = 0;
        for (Map.Entry<String, @Nullable Object> claim : party.entrySet()) {
            List<?> values = claim.getValue() instanceof List<?> list ? list : List.of();
            if (claim.getKey().isEmpty() || values.isEmpty() || values.contains("")) {
                return "must have a name and a value for each claim, and none of them empty";
            }
            count += values.size();
        }
        return count > MOST_VALUES ? "must have at most " + MOST_VALUES + " values" : null;
    }
}
