package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The sample's own tests send one request at a time. */
@Timeout(120)
class BookingSampleTest {
    private final TestService office = Samples.start("booking");

    @AfterEach
    void stop() {
        office.close();
    }

    @Test
    void callersWhoRaceGetEachDeskOnce() throws Exception {
        furnish("acme", "Window", "Door", "Corner");
        TestClient ada = person("ada", "acme");
        List<TestResponse> answers = Concurrently.all(
                5, i -> ada.with("Idempotency-Key", "k" + i).post("/bookings", Map.of("day", "2030-03-03")));
        assertThat(answers).map(TestResponse::status).containsExactlyInAnyOrder(201, 201, 201, 409, 409);

        TestClient colleague = person("bo", "acme");
        JsonNode bookings = colleague.get("/bookings").expect(200);
        assertThat(bookings.findValuesAsText("desk_id")).hasSize(3).doesNotHaveDuplicates();
        colleague.delete("/bookings/" + bookings.at("/items/0/id").asText()).expectProblem(403, "forbidden");
    }

    private TestClient person(String name, String company, String... roles) {
        return office.as(office.tokenOf(name + "@example.com", company, roles));
    }

    private void furnish(String company, String... labels) {
        for (String label : labels) {
            person("manager", company, "manager")
                    .post("/desks", Map.of("label", label))
                    .expect(201);
        }
    }
}
