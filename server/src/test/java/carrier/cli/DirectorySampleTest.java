package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import carrier.http.Concurrently;
import carrier.http.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The sample's own tests run one job at a time. */
@Timeout(120)
class DirectorySampleTest {
    @Test
    void jobsThatRaceCountEveryReview() throws Exception {
        try (TestService directory = Samples.start("doctor-directory")) {
            Map<String, String> entry = Map.of("name", "Ines Duarte", "town", "Porto", "licence", "MD-4417");
            String doctor = "/doctors/"
                    + directory
                            .as(directory.token("editor"))
                            .post("/doctors", entry)
                            .expect(201)
                            .get("id")
                            .asText();

            List<Integer> statuses = Concurrently.all(
                    6,
                    patient -> directory
                            .as(directory.tokenOf(patient + "@example.com", null))
                            .put(doctor + "/review", Map.of("stars", 5))
                            .status());
            assertThat(statuses).containsOnly(200);

            Works.await(directory.database(), "select from carrier.jobs where state = 'done' having count(*) = 6");
            assertThat(directory.get(doctor).expect(200).get("score").asDouble())
                    .isEqualTo(4.5);
        }
    }
}
