package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class DirectorySampleTest {
    private final MovingClock clock = new MovingClock();
    private final TestService register = Samples.start("doctor-directory/register");
    private final TestService directory =
            Samples.start("doctor-directory", Map.of("REGISTER_URL", "http://127.0.0.1:" + register.port()), clock);
    private final TestClient editor = directory.as(directory.token("editor"));

    @AfterEach
    void stop() {
        directory.close();
        register.close();
    }

    @Test
    void aSearchIsKeptForAMinute() {
        add("Ines Duarte", "MD-4417");
        assertThat(found("q=porto")).containsExactly("Ines Duarte");
        add("Otto Lind", "MD-2091");
        assertThat(found("q=otto")).containsExactly("Otto Lind");

        clock.advance(59);
        assertThat(found("q=porto")).containsExactly("Ines Duarte");
        clock.advance(2);
        assertThat(found("q=porto")).containsExactlyInAnyOrder("Ines Duarte", "Otto Lind");
    }

    @Test
    void theScoreCountsTheLastReviewOfEachPatient() throws Exception {
        String doctor = add("Ines Duarte", "MD-4417");
        review(doctor, 0, 1);
        assertThat(Concurrently.all(6, patient -> review(doctor, patient, 5))).containsOnly(200);

        Samples.advance(directory, clock, 0, 7);
        assertThat(directory.get(doctor).expect(200).get("score").asDouble()).isEqualTo(4.5);
    }

    @Test
    void onlyTheRegistersWordUnlistsADoctor() {
        String licensed = add("Ines Duarte", "MD-4417");
        assertThat(standingOf(licensed)).isEqualTo("in_force");
        assertThat(standingOf(add("Otto Lind", "MD-2090"))).isEqualTo("lapsed");
        assertThat(standingOf(add("Max Quack", "XX-1234"))).isEqualTo("unknown");

        register.swap("""
                service Register {}
                route GET "/licences/{number}" public { handler { fail("unavailable", "Closed today") } }
                """);
        editor.post(licensed + "/licence-check", null).expectProblem(502, "upstream_failed");
        assertThat(found("q=porto")).containsExactly("Ines Duarte");
    }

    private String add(String name, String licence) {
        Map<String, String> doctor = Map.of("name", name, "town", "Porto", "licence", licence);
        return "/doctors/"
                + editor.post("/doctors", doctor).expect(201).get("id").asText();
    }

    private List<String> found(String query) {
        return directory.get("/search?" + query).expect(200).findValuesAsText("name");
    }

    private int review(String doctor, int patient, int stars) {
        return directory
                .as(directory.tokenOf("patient" + patient + "@example.com", null))
                .put(doctor + "/review", Map.of("stars", stars))
                .status();
    }

    private String standingOf(String doctor) {
        return editor.post(doctor + "/licence-check", null)
                .expect(200)
                .get("standing")
                .asText();
    }
}
