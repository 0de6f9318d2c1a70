package carrier.openapi;

import carrier.http.TestResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonMetaSchema;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.NonValidationKeyword;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An OpenAPI document as a client reads it, and whether an answer keeps to it. */
final class Contract {
    record Operation(String method, String path, JsonNode node) {
        boolean lists(int status) {
            return node.get("responses").has(String.valueOf(status));
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private static final JsonSchemaFactory VALIDATORS = JsonSchemaFactory.getInstance(
            SpecVersion.VersionFlag.V202012,
            factory -> factory.metaSchema(JsonMetaSchema.builder(JsonMetaSchema.getV202012())
                    .keyword(new NonValidationKeyword("components"))
                    .build()));
    private static final SchemaValidatorsConfig WITH_FORMATS =
            SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build();

    private final JsonNode document;
    private final Map<JsonNode, JsonSchema> validators = new HashMap<>();

    Contract(JsonNode document) {
        this.document = document;
    }

    List<Operation> operations() {
        List<Operation> operations = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                operations.add(
                        new Operation(method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue()));
            }
        }
        return operations;
    }

    /** The word before a token in the header {@code Authorization}. */
    String scheme() {
        JsonNode auth = document.at("/components/securitySchemes/Auth");
        return auth.has("scheme")
                ? "Bearer"
                : auth.get("description").asText().replaceAll("(?s).*Send `(\\S+) <token>.*", "$1");
    }

    JsonNode resolve(JsonNode schema) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asText().substring(1)) : schema;
    }

    /** What is wrong with an answer. Only a problem may fall under {@code default}. */
    Optional<String> breach(Operation operation, TestResponse answer) {
        int status = answer.status();
        if (status == 500) {
            return Optional.of("the service failed");
        }
        if (status < 400 && !operation.lists(status)) {
            return Optional.of("the status is not listed");
        }
        JsonNode content = operation
                .node()
                .get("responses")
                .get(operation.lists(status) ? String.valueOf(status) : "default")
                .path("content");
        if (content.isEmpty()) {
            return answer.text().isEmpty() ? Optional.empty() : Optional.of("no body is listed");
        }
        String type =
                Objects.requireNonNullElse(answer.header("Content-Type"), "").split(";", -1)[0];
        if (!content.has(type) && !content.has("*/*")) {
            return Optional.of("the type `" + type + "` is not listed");
        }
        if (!content.has(type) || !type.endsWith("json")) {
            return Optional.empty();
        }
        return validators
                .computeIfAbsent(content.get(type).get("schema"), this::validator)
                .validate(answer.json())
                .stream()
                .map(Object::toString)
                .findFirst();
    }

    private JsonSchema validator(JsonNode schema) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", document.get("components"));
        return VALIDATORS.getSchema(whole, WITH_FORMATS);
    }
}
