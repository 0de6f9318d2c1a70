package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs each sample with the calls that docs/samples.md prints, and then with callers who race. */
@Timeout(300)
class SamplesIT {
    private static final String PRINTS = "#> ";

    @TempDir
    private Path scratch;

    @Test
    void helloAnswersAsDocumented() throws Exception {
        try (Jar server = serve("hello")) {
            followTheManual("hello", server.port());
        }
    }

    @Test
    void inventoryNeverReservesMoreThanItHas() throws Exception {
        try (Jar server = serve("inventory")) {
            followTheManual("inventory", server.port());
            TestClient keeper = caller(server, "inventory --roles storekeeper");
            for (String sku : List.of("NUT", "BOLT")) {
                keeper.post("/parts", Map.of("sku", sku, "name", sku)).expect(201);
                keeper.post("/parts/" + sku + "/deliveries", Map.of("quantity", sku.length()))
                        .expect(200);
            }
            List<Integer> statuses = Concurrently.all(
                    8, i -> i % 2 == 0 ? reserve(keeper, "NUT", "BOLT") : reserve(keeper, "BOLT", "NUT"));
            assertThat(statuses).containsExactlyInAnyOrder(201, 201, 201, 409, 409, 409, 409, 409);

            String reservation = "/reservations/"
                    + keeper.get("/reservations?sku=BOLT")
                            .json()
                            .at("/items/0/id")
                            .asText();
            assertThat(Concurrently.all(2, i -> keeper.delete(reservation).status()))
                    .containsExactlyInAnyOrder(204, 404);
            assertThat(keeper.get("/parts/BOLT").json().get("available").asInt())
                    .isEqualTo(2);
        }
    }

    @Test
    void bookingGivesEachDeskOnce() throws Exception {
        try (Jar server = serve("booking")) {
            followTheManual("booking", server.port());
            TestClient manager = caller(server, "booking --tenant initech --roles manager");
            for (String label : List.of("Window", "Door", "Corner")) {
                manager.post("/desks", Map.of("label", label)).expect(201);
            }
            List<TestResponse> answers = Concurrently.all(
                    5, i -> manager.with("Idempotency-Key", "k" + i).post("/bookings", Map.of("day", "2031-03-03")));
            assertThat(answers).map(TestResponse::status).containsExactlyInAnyOrder(201, 201, 201, 409, 409);

            TestClient colleague = caller(server, "booking --tenant initech --email bo@example.com");
            JsonNode bookings = colleague.get("/bookings").expect(200);
            assertThat(bookings.findValuesAsText("desk_id")).hasSize(3).doesNotHaveDuplicates();
            colleague.delete("/bookings/" + bookings.at("/items/0/id").asText()).expectProblem(403, "forbidden");
        }
    }

    private static int reserve(TestClient keeper, String... skus) {
        List<?> lines = Arrays.stream(skus)
                .map(sku -> Map.of("sku", sku, "quantity", 1))
                .toList();
        return keeper.post("/reservations", Map.of("repair", "Cart", "lines", lines))
                .status();
    }

    /** Serves a copy of the sample, which must check with no warning. */
    private Jar serve(String sample) throws IOException, InterruptedException {
        String folder = "samples/" + sample;
        run("mkdir -p %s && cp -R '%s'/* %1$s && carrier check %1$s".formatted(folder, Jar.CHECKOUT.resolve(folder)));
        return new Jar(scratch, "carrier serve " + folder + " --port 0");
    }

    private void followTheManual(String sample, int port) throws IOException, InterruptedException {
        Matcher section = Pattern.compile("serve samples/" + sample + "\n```\n\n```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Jar.CHECKOUT.resolve("docs/samples.md")));
        assertThat(section.find()).as("the calls of " + sample).isTrue();
        String calls = section.group(1);
        List<String> promised = calls.lines()
                .filter(line -> line.startsWith(PRINTS))
                .map(SamplesIT::pattern)
                .toList();
        String printed = run(calls.replace("./carrier", "carrier").replace(":3000", ":" + port));
        assertThat(printed.lines().toList())
                .isNotEmpty()
                .zipSatisfy(promised, (line, pattern) -> assertThat(line).matches(pattern));
    }

    private static String pattern(String promise) {
        return Arrays.stream(promise.substring(PRINTS.length()).split("…", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
    }

    private TestClient caller(Jar server, String sampleAndOptions) throws IOException, InterruptedException {
        return new TestClient(server.port())
                .as(run("carrier token --project samples/" + sampleAndOptions).strip());
    }

    private String run(String script) throws IOException, InterruptedException {
        try (Jar command = new Jar(scratch, script)) {
            assertThat(command.exitCode()).as(command.err()).isZero();
            assertThat(command.err()).doesNotContain("warning");
            return command.out();
        }
    }
}
