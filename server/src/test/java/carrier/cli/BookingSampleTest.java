package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.database.Works;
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

/** The clock starts at midnight on 1 January 2030. */
@Timeout(120)
class BookingSampleTest {
    private final MovingClock clock = new MovingClock();
    private final TestService office = Samples.start("booking", Map.of(), clock);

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

    @Test
    void aReminderComesOnceAndTellsOfTheBookingAsItIsThen() {
        furnish("acme", "Window");
        TestClient ada = person("ada", "acme");
        String moved = book(ada, "2030-03-03");
        String cancelled = book(ada, "2030-03-09");
        Samples.advance(office, clock, 0, 2);
        for (String booking : List.of(moved, moved, cancelled)) {
            ada.post(booking + "/reminder", Map.of("in_minutes", 5)).expect(202);
        }
        assertThat(Works.column(office.database(), "select name from carrier.jobs where run_at = '2030-01-01 00:05Z'"))
                .containsExactly("remind", "remind");
        ada.patch(moved, Map.of("day", "2030-03-04", "version", 1)).expect(200);
        assertThat(ada.delete(cancelled).status()).isEqualTo(204);

        Samples.advance(office, clock, 5 * 60, 4);
        assertThat(inbox(ada))
                .containsExactlyInAnyOrder(
                        "Booked: Window on 3 March", "Booked: Window on 9 March", "Reminder: Window on 4 March");
    }

    @Test
    void inTheEveningEachCompanysPeopleHearOfTomorrowsDesk() {
        furnish("acme", "Window");
        furnish("globex", "Attic");
        book(person("ada", "acme"), "2030-01-02");
        book(person("bo", "acme"), "2030-01-03");
        book(person("cy", "globex"), "2030-01-02");

        Samples.advance(office, clock, 17 * 60 * 60, 4);
        assertThat(inbox(person("ada", "acme")))
                .containsExactlyInAnyOrder("Booked: Window on 2 January", "Tomorrow: Window on 2 January");
        assertThat(inbox(person("bo", "acme"))).containsExactly("Booked: Window on 3 January");
        assertThat(inbox(person("cy", "globex"))).contains("Tomorrow: Attic on 2 January");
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

    private static String book(TestClient person, String day) {
        return "/bookings/"
                + person.post("/bookings", Map.of("day", day))
                        .expect(201)
                        .get("id")
                        .asText();
    }

    private static List<String> inbox(TestClient person) {
        return person.get("/notices").expect(200).findValuesAsText("text");
    }
}
