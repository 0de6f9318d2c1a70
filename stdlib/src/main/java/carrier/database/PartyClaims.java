package carrier.database;

import carrier.json.JsonWriter;
import carrier.value.Parties;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What parties are matched against: for each claim of a caller, its values as text. */
public record PartyClaims(Map<String, List<String>> values) {
    public static final String EMAIL = "email";
    public static final String TENANT = "tenant_id";
    public static final String SUBJECT = "sub";

    /** The local setting that holds them as JSON, for row security. */
    public static final String SETTING = "carrier.claims";

    /** A service that is linked only for a program with protocols. No other statement carries the claims. */
    public enum Setting {
        SENT
    }

    /** These come from the identity, which has followed the auth's settings, or describe the token and not the caller. */
    private static final Set<String> LEFT_OUT = Set.of(SUBJECT, EMAIL, TENANT, "roles", "exp", "iat", "nbf", "jti");

    private static final JsonWriter WRITER = JsonWriter.of(Parties.TYPE);

    public static PartyClaims of(Identity caller) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        caller.claims().forEach((name, value) -> put(values, name, LEFT_OUT.contains(name) ? null : value));
        put(values, SUBJECT, caller.subject());
        put(values, EMAIL, caller.verified() && caller.email() != null ? lowerCase(caller.email()) : null);
        put(values, TENANT, caller.tenant());
        put(values, "roles", caller.roles());
        return new PartyClaims(values);
    }

    /** The claims of someone who has all of a party's values. Its addresses are in lower case, as a stored party's are. */
    public static PartyClaims of(Map<String, @Nullable Object> party) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        party.forEach((name, value) -> put(values, name, value));
        values.computeIfPresent(
                EMAIL,
                (name, addresses) -> addresses.stream()
                        .map(PartyClaims::lowerCase)
                        .distinct()
                        .toList());
        return new PartyClaims(values);
    }

    private static void put(Map<String, List<String>> values, String name, @Nullable Object value) {
        List<String> texts = new ArrayList<>(1);
        for (Object item : value instanceof List<?> items ? items : Collections.singletonList(value)) {
            if ((item instanceof String text && !text.isEmpty()) || item instanceof Number || item instanceof Boolean) {
                texts.add(ScalarText.of(item));
            }
        }
        if (!texts.isEmpty()) {
            values.put(name, texts);
        }
    }

    /** Only letters that are each other's cases count as the same, so that the Kelvin sign is no {@code k}. */
    private static String lowerCase(String address) {
        StringBuilder lower = new StringBuilder(address.length());
        address.codePoints().forEach(letter -> {
            int small = Character.toLowerCase(letter);
            lower.appendCodePoint(Character.toUpperCase(small) == letter ? small : letter);
        });
        return lower.toString();
    }

    /** Whether, for every key of a stored party, the caller has one of its values. {@code carrier.is_party} says the same in SQL. */
    public boolean match(@Nullable Object party) {
        Map<String, @Nullable Object> needs = Values.map(party);
        for (Map.Entry<String, @Nullable Object> need : needs.entrySet()) {
            if (Collections.disjoint(Values.list(need.getValue()), values.getOrDefault(need.getKey(), List.of()))) {
                return false;
            }
        }
        return !needs.isEmpty();
    }

    public String json() {
        return WRITER.text(values);
    }
}
