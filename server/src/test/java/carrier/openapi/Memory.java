package carrier.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The latest values under each name. The {@code id} of one of the {@code books} is kept as {@code book_id}. */
final class Memory {
    private static final int KEPT = 4;

    private final Map<String, List<JsonNode>> latest = new HashMap<>();

    static String keyOf(String collection) {
        return collection.replaceAll("s$", "") + "_id";
    }

    /** Keeps every scalar in a value that stands under this name. */
    void keep(String name, JsonNode value) {
        if (value.isObject()) {
            for (Map.Entry<String, JsonNode> field : value.properties()) {
                keep(
                        switch (field.getKey()) {
                            case "id" -> keyOf(name);
                            case "items" -> name;
                            default -> field.getKey();
                        },
                        field.getValue());
            }
        } else if (value.isArray()) {
            value.forEach(item -> keep(name, item));
        } else if (!value.isNull()) {
            List<JsonNode> values = latest.computeIfAbsent(name, first -> new ArrayList<>());
            values.remove(value);
            values.add(value);
            if (values.size() > KEPT) {
                values.remove(0);
            }
        }
    }

    List<JsonNode> recall(String name) {
        return latest.getOrDefault(name, List.of());
    }
}
