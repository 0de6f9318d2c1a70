package carrier.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a wrong or an odd value in the place of a good one. */
record Mistakes(Dice dice) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final List<String> ANY_JSON = List.of(
            "null",
            "true",
            "0",
            "1.5",
            "\"\"",
            "\"x\"",
            "[]",
            "[null]",
            "[[1]]",
            "{}",
            "{\"a\":1,\"a\":2}",
            "{\"\\u0000\":\"\\ud800\"}",
            "[".repeat(70) + "]".repeat(70));
    private static final List<String> NUMBERS = List.of(
            "-1",
            "0",
            "-0",
            "0.5",
            "2147483648",
            "9223372036854775807",
            "9223372036854775808",
            "-9223372036854775808",
            "-9223372036854775809",
            "1e308",
            "1e999",
            "1e-999",
            "1e2147483648",
            "9".repeat(1_000),
            "9".repeat(1_001),
            "0." + "1".repeat(999),
            "1." + "0".repeat(998) + "1",
            "NaN",
            "0x10");
    private static final List<String> TEXTS = List.of(
            "",
            " ",
            "\0",
            "a\0b",
            "\ud800",
            "a\udc00",
            "\uFFFF",
            "\uFEFF",
            "\u202E",
            "a\r\nb: c",
            ".",
            "..",
            "/",
            "%",
            "\\",
            "'; --",
            "{a,b}",
            "${x}",
            "a & !b:*",
            "\uFDFA".repeat(60),
            "İ".repeat(20),
            "a ".repeat(40));
    private static final List<String> DATES = List.of(
            "0000-01-01",
            "0001-01-01",
            "9999-12-31",
            "10000-01-01",
            "-0001-01-01",
            "2026-02-30",
            "2026-13-01",
            "2026-1-1",
            "infinity",
            "now",
            "٢٠٢٦-٠١-٠١");
    private static final List<String> CLOCKS = List.of(
            "",
            "T00:00:00",
            "T24:00:00Z",
            "T23:59:60Z",
            "T00:00:00+23:59",
            "T23:59:59-18:00",
            "T00:00:00+18:00",
            "T23:59:59.9999999999Z",
            " 00:00:00z");
    private static final List<String> IDS = List.of(
            "1",
            "1-1-1-1-1",
            "00000000-0000-0000-0000-000000000000",
            "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF",
            "g0000000-0000-0000-0000-000000000000",
            "0".repeat(32),
            "null");
    private static final List<String> ADDRESSES = List.of(
            "a",
            "a@",
            "@example.com",
            "a@b@example.com",
            "\"a b\"@example.com",
            "ü@example.com",
            "a@bü.example.com",
            "a..b@example.com",
            "A <a@example.com>",
            "a,b@example.com",
            "a@-.example",
            "a@" + "b".repeat(64) + ".example",
            "a".repeat(65) + "@example.com",
            "a".repeat(243) + "@example.com",
            "a@example.com\nBcc: b@example.com");

    void make(Examples.Place place) {
        int kind = dice.between(1, 10);
        List<JsonNode> past = pastBounds(place);
        place.set()
                .accept(
                        kind == 1
                                ? NODES.missingNode()
                                : kind <= 3
                                        ? raw(dice.among(ANY_JSON))
                                        : kind <= 5 && !past.isEmpty() ? dice.among(past) : odd(place));
    }

    private static List<JsonNode> pastBounds(Examples.Place place) {
        List<JsonNode> past = new ArrayList<>();
        place.schema().properties().forEach(keyword -> {
            BigDecimal bound = keyword.getValue().decimalValue();
            int step = keyword.getKey().startsWith("min") ? -1 : 1;
            int size = Math.max(0, bound.intValue() + step);
            switch (keyword.getKey()) {
                case "minimum", "maximum" -> past.add(NODES.numberNode(bound.add(BigDecimal.valueOf(step))));
                case "minLength", "maxLength" -> past.add(NODES.textNode("x".repeat(size)));
                case "minItems", "maxItems" ->
                    past.add(NODES.arrayNode()
                            .addAll(Collections.nCopies(size, place.value().path(0))));
                default -> {}
            }
        });
        return past;
    }

    private JsonNode odd(Examples.Place place) {
        if (place.value() instanceof ObjectNode object) {
            return object.set(dice.among(List.of("extra", "", "\0", "id", "\ud800")), raw(dice.among(ANY_JSON)));
        }
        if (place.value() instanceof ArrayNode array) {
            return array.addAll(array.deepCopy());
        }
        return switch (place.schema().path("format").asText()) {
            case "int64", "double" -> raw(dice.among(NUMBERS));
            case "decimal" -> dice.percent(50) ? raw(dice.among(NUMBERS)) : NODES.textNode(dice.among(NUMBERS));
            case "date" -> NODES.textNode(dice.among(DATES));
            case "date-time" -> NODES.textNode(dice.among(DATES) + dice.among(CLOCKS));
            case "uuid" -> NODES.textNode(dice.among(IDS));
            case "idn-email" -> NODES.textNode(dice.among(ADDRESSES));
            default -> NODES.textNode(oddText(place.value().asText()));
        };
    }

    /** Noise does not compress, so it is too long for an index. A change to a good value damages a cursor or a token. */
    private String oddText(String good) {
        return switch (dice.between(1, 8)) {
            case 1 ->
                Stream.generate(() -> Character.toString(dice.between('a', 'z')))
                        .limit(9_000)
                        .collect(Collectors.joining());
            case 2 -> good.substring(0, good.length() / 2);
            case 3 -> good + dice.among(TEXTS);
            default -> dice.among(TEXTS);
        };
    }

    private static JsonNode raw(String json) {
        return NODES.rawValueNode(new RawValue(json));
    }
}
