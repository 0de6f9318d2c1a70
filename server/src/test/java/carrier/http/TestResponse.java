package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.net.http.HttpHeaders;
import java.util.List;

/** What a service answered. */
public record TestResponse(int status, HttpHeaders headers, String text) {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException notJson) {
            throw new AssertionError("Not JSON: " + json, notJson);
        }
    }

    public JsonNode json() {
        return parse(text);
    }

    /** The header's first value, or {@code null}. */
    public String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    /** The fields that a problem names, in its order. */
    public List<String> badFields() {
        return json().path("errors").findValuesAsText("field");
    }

    /** Asserts the status, and gives the body. */
    public JsonNode expect(int wanted) {
        assertThat(status).as(text).isEqualTo(wanted);
        return json();
    }

    /** Asserts that this is a whole problem document with that status and code, and gives it. */
    public JsonNode expectProblem(int wanted, String code) {
        JsonNode problem = expect(wanted);
        assertThat(header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(problem.fieldNames())
                .toIterable()
                .contains("title", "status", "code", "detail", "errors", "request_id");
        assertThat(problem.get("status").asInt()).isEqualTo(wanted);
        assertThat(problem.get("code").asText()).as(text).isEqualTo(code);
        assertThat(problem.get("request_id").asText()).isEqualTo(header("X-Request-Id"));
        return problem;
    }
}
