package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LogsLibraryTest {
    private static final String PROGRAM = """
            service Shop {}
            model Card { id: UUID  holder: String  pin: String @hidden }
            route GET "/pay" public {
              handler {
                let card: Partial<Card> = { holder: "Zoë", pin: "1234" }
                logs.debug("step")
                logs.info("step", { card: card, password: "hunter2" })
                logs.warn("step", [1])
                logs.error("step", fields: null)
              }
            }
            """;

    @Test
    void aProgramLogsUnderTheIdOfItsRequestAndLeaksNothing() {
        try (TestService service = TestService.start(PROGRAM)) {
            String id = service.get("/pay").header("X-Request-Id");
            String entry = "\"level\":\"%s\",\"message\":\"step\",\"request_id\":\"" + id + "\",\"fields\":%s}";

            assertThat(service.log())
                    .filteredOn(line -> line.contains("step"))
                    .map(line -> line.substring(line.indexOf("\"level\"")))
                    .containsExactly(
                            entry.formatted("debug", "{}"),
                            entry.formatted("info", "{\"card\":{\"holder\":\"Zoë\"},\"password\":\"[redacted]\"}"),
                            entry.formatted("warn", "{\"value\":[1]}"),
                            entry.formatted("error", "{}"));
        }
    }
}
