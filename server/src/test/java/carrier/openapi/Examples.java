package carrier.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.curiousoddman.rgxgen.RgxGen;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes the values of one request to fit their schemas, often at their bounds, and notes where it put each. */
final class Examples {
    /** Where a value stands. Setting a missing node takes it out. */
    record Place(JsonNode schema, JsonNode value, Consumer<JsonNode> set) {}

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final List<String> LETTERS = List.of("a", "Z", "é", "ß", "İ", "語", "😀", "'", "%", "_", "\\", " ");
    private static final List<String> SHEETS = List.of(
            "name,email\nAda,ada@example.com\n",
            "Name;Email;Hourly rate;Since\r\n=Bo;bo@example.com;1.234,5;31.1.2026\r\n",
            "name,email,hourly_rate\nA,a@example.com,1e999\nB,a@example.com,\"",
            "");

    private final Contract contract;
    private final Dice dice;
    private final Function<String, List<JsonNode>> known;
    private final List<Place> places = new ArrayList<>();

    Examples(Contract contract, Dice dice, Function<String, List<JsonNode>> known) {
        this.contract = contract;
        this.dice = dice;
        this.known = known;
    }

    List<Place> places() {
        return places;
    }

    /** Gives an object a field. Its value may be one that is known under {@code alias}. */
    void fill(ObjectNode object, String name, String alias, JsonNode schema, int reusePercent) {
        JsonNode chosen = choose(schema);
        List<JsonNode> earlier = known.apply(alias);
        boolean reuses = !earlier.isEmpty() && !List.of("array", "object").contains(type(chosen));
        JsonNode value = reuses && dice.percent(reusePercent) ? dice.among(earlier) : value(chosen);
        object.set(name, value);
        places.add(new Place(chosen, value, other -> {
            if (other.isMissingNode()) {
                object.remove(name);
            } else {
                object.set(name, other);
            }
        }));
    }

    static String type(JsonNode schema) {
        JsonNode type = schema.path("type");
        return type.isArray() ? type.get(0).asText() : type.asText();
    }

    private JsonNode choose(JsonNode written) {
        JsonNode schema = contract.resolve(written);
        JsonNode choices = schema.has("anyOf") ? schema.get("anyOf") : schema.path("oneOf");
        return choices.isEmpty() ? schema : choose(dice.among(choices));
    }

    private JsonNode value(JsonNode schema) {
        if (schema.has("enum")) {
            return dice.among(schema.get("enum"));
        }
        if (schema.has("default") && dice.percent(30)) {
            return schema.get("default").deepCopy();
        }
        if (schema.has("examples") && dice.percent(60)) {
            return dice.among(schema.get("examples")).deepCopy();
        }
        if (schema.path("type").isArray() && dice.percent(15)) {
            return NODES.nullNode();
        }
        return switch (type(schema)) {
            case "object" -> object(schema);
            case "array" -> array(schema);
            case "string" -> NODES.textNode(string(schema));
            case "integer", "number" -> number(schema);
            case "boolean" -> NODES.booleanNode(dice.percent(50));
            default -> NODES.nullNode();
        };
    }

    private JsonNode object(JsonNode schema) {
        ObjectNode object = NODES.objectNode();
        for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
            String name = field.getKey();
            boolean required =
                    schema.path("required").valueStream().map(JsonNode::asText).anyMatch(name::equals);
            if (dice.percent(field.getValue().has("readOnly") ? 5 : required ? 100 : 50)) {
                fill(object, name, name, field.getValue(), name.matches(".*(_id|token|password|sku)") ? 85 : 35);
            }
        }
        if (schema.path("additionalProperties").isObject()) {
            String key = dice.among(List.of("email", "roles", "sub", "tenant_id", "other"));
            fill(object, key, key, schema.get("additionalProperties"), 70);
        }
        return object;
    }

    private JsonNode array(JsonNode schema) {
        ArrayNode array = NODES.arrayNode();
        JsonNode items = choose(schema.get("items"));
        int size = size(schema.path("minItems").asInt(), schema.path("maxItems").asInt(20), 2);
        for (int i = 0; i < size; i++) {
            int index = i;
            array.add(value(items));
            places.add(new Place(items, array.get(i), other -> array.set(index, other)));
        }
        return array;
    }

    private int size(int least, int most, int usual) {
        return dice.percent(15)
                ? dice.among(List.of(least, most))
                : Math.min(most, dice.between(Math.max(least, 1), least + usual));
    }

    private JsonNode number(JsonNode schema) {
        long least = schema.path("minimum").asLong(Long.MIN_VALUE);
        long most = schema.path("maximum").asLong(Long.MAX_VALUE);
        return NODES.numberNode(
                dice.percent(25)
                        ? (dice.percent(50) ? least : most)
                        : Math.min(most, Math.max(least, dice.between(1, 5))));
    }

    private String string(JsonNode schema) {
        return switch (schema.path("format").asText()) {
            case "uuid" -> new UUID(dice.random().nextLong(), dice.random().nextLong()).toString();
            case "idn-email" -> "user" + dice.between(1, 99_999) + "@example.com";
            case "date" -> date();
            case "date-time" -> date() + dice.among(List.of("T09:30:00Z", "T23:59:59.999999+00:00", "T12:00:00-08:00"));
            case "duration" -> "PT" + dice.between(0, 99) + "M";
            case "decimal" ->
                BigDecimal.valueOf(dice.between(0, 99_999), dice.between(0, 4)).toPlainString();
            case "binary" -> dice.among(SHEETS);
            default ->
                schema.has("pattern")
                        ? RgxGen.parse(schema.get("pattern").asText()).generate(dice.random())
                        : text(size(
                                schema.path("minLength").asInt(),
                                schema.path("maxLength").asInt(1_000),
                                10));
        };
    }

    private String date() {
        return dice.percent(15)
                ? dice.among(List.of("0001-01-01", "9999-12-31", "1582-10-10", "2024-02-29"))
                : LocalDate.of(2100, 1, 1).plusDays(dice.between(0, 400)).toString();
    }

    private String text(int length) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) {
            text.append(dice.percent(20) ? dice.among(LETTERS) : Character.toString(dice.between('a', 'z')));
        }
        return text.toString();
    }
}
