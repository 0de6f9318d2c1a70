package carrier.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class AnswersTest {
    private static JsonNode page(String id, String time, String cursor) throws IOException {
        String json = "{\"items\":[{\"id\":\"%s\",\"created_at\":\"%s\"}],\"page_info\":{\"next_cursor\":%s}}"
                .formatted(id, time, cursor);
        return Answers.comparable(new ObjectMapper().readTree(json), false);
    }

    @Test
    void onlySpellingsMayDiffer() throws IOException {
        JsonNode expected = page("a", "2026-01-01T00:00:01.000000Z", "\"x\"");
        assertThat(page("a", "2026-01-01T00:00:01Z", "\"y\"")).isEqualTo(expected);
        assertThat(page("b", "2026-01-01T00:00:01Z", "\"x\"")).isNotEqualTo(expected);
        assertThat(page("a", "2026-01-01T00:00:02Z", "\"x\"")).isNotEqualTo(expected);
        assertThat(page("a", "2026-01-01T00:00:01Z", "null")).isNotEqualTo(expected);
    }
}
