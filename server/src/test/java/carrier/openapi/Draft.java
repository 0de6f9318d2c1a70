package carrier.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.http.Parts;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** The values of a request to one operation, and how they go on the wire. */
final class Draft {
    /** Escapes, so that a lone surrogate arrives as one. */
    private static final ObjectMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private static final List<String> FILE_NAMES = List.of("a.csv", "", "../é.txt", "x".repeat(300), "a%22;b", "\\");
    private static final List<String> TYPES = List.of(
            "text/csv", "text/plain; charset=utf-16", "application/json; charset=none", "a", "multipart/form-data");

    private final Contract.Operation operation;
    private final Dice dice;
    private final ObjectNode values = JSON.createObjectNode();
    private String type = "";

    Draft(Contract.Operation operation, Examples examples, Dice dice) {
        this.operation = operation;
        this.dice = dice;
        for (JsonNode parameter : operation.node().path("parameters")) {
            String name = parameter.get("name").asText();
            boolean required = parameter.path("required").asBoolean();
            if (!name.equals("Authorization") && (required || dice.percent(25))) {
                examples.fill(
                        values.withObjectProperty(parameter.get("in").asText()),
                        name,
                        alias(name),
                        parameter.get("schema"),
                        required ? 95 : 70);
            }
        }
        JsonNode content = operation.node().at("/requestBody/content");
        if (!content.isEmpty()) {
            type = dice.among(content.properties()).getKey();
            examples.fill(values, "body", "body", content.get(type).get("schema"), 0);
        }
    }

    /** The name under which answers give a parameter's value. */
    private String alias(String name) {
        return switch (name) {
            case "id" -> Memory.keyOf(operation.path().replaceAll(".*/(\\w+)/\\{id}.*", "$1"));
            case "after", "cursor" -> "next_cursor";
            default -> name;
        };
    }

    JsonNode values() {
        return values;
    }

    /** A damaged request has its body cut off, or under another type. */
    HttpRequest request(String origin, Map<String, String> headers, boolean damaged) throws IOException {
        String path = operation.path();
        for (Map.Entry<String, JsonNode> parameter : values.path("path").properties()) {
            String text = escaped(text(parameter.getValue()));
            path = path.replace("{" + parameter.getKey() + "}", text.isEmpty() ? "%20" : text);
        }
        String query = urlEncoded(values.path("query"));
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(origin + path.replaceAll("\\{\\w+}", "-") + (query.isEmpty() ? "" : "?" + query)))
                .timeout(Duration.ofMinutes(1));
        headers.forEach(request::header);
        forEachText(values.path("header"), (name, text) -> request.header(name, escaped(text)));
        if (type.isEmpty()) {
            return request.method(operation.method(), HttpRequest.BodyPublishers.noBody())
                    .build();
        }
        byte[] body = body();
        boolean cut = damaged && dice.percent(50);
        return request.header(
                        "Content-Type",
                        damaged && !cut ? dice.among(TYPES) : type.startsWith("multipart") ? Parts.TYPE : type)
                .method(
                        operation.method(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                cut ? Arrays.copyOf(body, dice.between(0, body.length)) : body))
                .build();
    }

    private byte[] body() throws IOException {
        JsonNode body = values.path("body");
        if (type.endsWith("json")) {
            return body.isMissingNode() ? new byte[0] : JSON.writeValueAsBytes(body);
        }
        if (type.endsWith("urlencoded")) {
            return urlEncoded(body).getBytes(UTF_8);
        }
        JsonNode fields = operation.node().at("/requestBody/content").get(type).at("/schema/properties");
        Parts parts = new Parts();
        forEachText(body, (name, text) -> {
            if (dice.percent(fields.path(name).path("format").asText().equals("binary") ? 95 : 2)) {
                parts.file(name, dice.among(FILE_NAMES), dice.among(TYPES), text.getBytes(UTF_8));
            } else {
                parts.text(name, text);
            }
        });
        return parts.bytes();
    }

    private static String urlEncoded(JsonNode fields) {
        StringJoiner pairs = new StringJoiner("&");
        forEachText(fields, (name, text) -> pairs.add(escaped(name) + "=" + escaped(text)));
        return pairs.toString();
    }

    private static void forEachText(JsonNode fields, BiConsumer<String, String> action) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            Iterable<JsonNode> items = field.getValue().isArray() ? field.getValue() : List.of(field.getValue());
            items.forEach(item -> action.accept(field.getKey(), text(item)));
        }
    }

    private static String text(JsonNode value) {
        return value.isTextual() ? value.asText() : value.toString();
    }

    private static String escaped(String text) {
        return text.codePoints()
                .mapToObj(point -> Character.getType(point) == Character.SURROGATE
                        ? "%ED%A0%80"
                        : URLEncoder.encode(Character.toString(point), UTF_8).replace("+", "%20"))
                .collect(Collectors.joining());
    }
}
