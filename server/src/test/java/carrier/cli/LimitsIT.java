package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Parts;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes the jar, in its small heap, to each limit and one past it. The service's own time limit fails whatever is slow. */
@Timeout(300)
class LimitsIT {
    private static HttpServer neighbour;
    private static Jar server;
    private static TestClient api;

    @BeforeAll
    static void start(@TempDir Path scratch) throws Exception {
        try (InputStream program = LimitsIT.class.getResourceAsStream("/limits.carrier")) {
            Files.copy(program, Files.createDirectory(scratch.resolve("src")).resolve("main.carrier"));
        }
        neighbour = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        neighbour.createContext("/", exchange -> {
            try (exchange) {
                int size = Integer.parseInt(exchange.getRequestURI().getPath().substring(1));
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write((" ".repeat(size - 1) + "1").getBytes(StandardCharsets.UTF_8));
            }
        });
        neighbour.start();
        server = new Jar(
                scratch, """
                export JWT_SECRET=%s JOB_WORKERS=0 NEIGHBOUR_URL=http://127.0.0.1:%d
                carrier serve src --port 0
                """.formatted(UUID.randomUUID(), neighbour.getAddress().getPort()));
        TestClient stranger = new TestClient(server.port());
        api = stranger.as(stranger.post("/token", null).expect(200).asText());
    }

    @AfterAll
    static void stop() {
        server.close();
        neighbour.stop(0);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            calls          | 200      | 500 | 200
            string         | 16777216 | 500 | more than 16,777,216 characters
            array          | 1048576  | 500 | more than 1,048,576 items
            rows           | 1048576  | 500 | more than 1,048,576 items
            path           | 500      | 422 | at most 500 steps
            format         | 10000    | 422 | at most 10,000 characters
            deep-value     | 499      | 422 | more than 500 levels
            deep-answer    | 1000     | 500 | more than 1000 levels
            answer         | 33554432 | 500 | larger than 32 MiB
            header         | 16377    | 500 | more than 16384 bytes
            redirect       | 8000     | 400 | 8000 characters
            kept-file      | 16777216 | 500 | more than 16 MiB
            csv-rows       | 1048576  | 422 | more than 1,048,576 rows
            csv-empty-rows | 1048576  | 422 | more than 1,048,576 empty rows
            csv-cells      | 16384    | 422 | more than 16,384 cells
            csv-header     | 100      | 422 | first 100
            delay          | 36500    | 422 | 100 years
            attachments    | 100      | 422 | 100
            attached-bytes | 10485760 | 422 | 10 MiB
            fetched        | 10485760 | 502 | 10 MiB
            """)
    void whatAProgramMakes(String route, int limit, int status, String words) throws IOException {
        holds(limit, status, words, n -> sized(route, n));
    }

    @Test
    void aBodyAndItsNesting() throws IOException {
        holds(1 << 20, 413, "larger than 1048576 bytes", n -> api.post("/any", "0" + " ".repeat(n - 1)));
        holds(64, 400, "64", n -> api.post("/any", "[".repeat(n) + "]".repeat(n)));
    }

    @Test
    void aSmallBodyThatUnzipsToMoreThanTheHeap() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(packed)) {
            for (int mebibytes = 0; mebibytes < 150; mebibytes++) {
                zip.write(new byte[1 << 20]);
            }
        }
        api.with("Content-Encoding", "gzip").post("/any", packed.toByteArray()).expectProblem(413, "too_large");
    }

    @Test
    void aProblemListsAThousandFields() {
        TestResponse all = api.post("/numbers", "[" + "true,".repeat(999) + "true]");
        TestResponse some = api.post("/numbers", "[" + "true,".repeat(1_000) + "true]");

        assertThat(List.of(all, some))
                .allSatisfy(answer -> assertThat(answer.badFields()).hasSize(1_000));
        assertThat(all.text()).doesNotContain("Too many");
        assertThat(some.text()).contains("the first 1,000 errors are listed");
    }

    @Test
    void theHeadsOfARequestAndOfAPart() {
        assertThat(api.with("X-A", "x".repeat(15_000)).post("/any", "0").status())
                .isEqualTo(204);
        api.with("X-A", "x".repeat(16_385)).post("/any", "0").expectProblem(431, "too_large");
        api.get("/" + "x".repeat(16_385)).expectProblem(414, "too_large");
        TestClient browser = api.with("Content-Type", Parts.TYPE);
        assertThat(browser.post("/form", new Parts().text("x".repeat(8_000), "").bytes())
                        .status())
                .isEqualTo(204);
        browser.post("/form", new Parts().text("x".repeat(8_193), "").bytes()).expectProblem(400, "bad_request");
    }

    @Test
    void keysAddressesAndLists() throws IOException {
        holds(1_024, 422, "at most 1024 characters", n -> api.post("/notes", Map.of("id", "k".repeat(n))));
        holds(254, 422, "email", n -> api.post("/notes", Map.of("id", "e" + n, "email", address(n))));
        holds(64, 422, "email", n -> api.post("/notes", Map.of("id", "l" + n, "email", "a".repeat(n) + "@b.example")));
        holds(
                63,
                422,
                "email",
                n -> api.post("/notes", Map.of("id", "d" + n, "email", "a@" + "b".repeat(n) + ".example")));
        holds(200, 400, "200", n -> api.get("/notes?q=none&per_page=" + n));
        holds(16, 400, "at most 16 words", n -> api.get("/notes?q=" + String.join("+", words(n))));
    }

    @Test
    void partiesAndObservers() throws IOException {
        holds(100, 422, "at most 100 values", this::deal);
        String show = "/deals/" + deal(1).expect(201).get("id").asText() + "/show";
        holds(
                1_000,
                422,
                "at most 1,000 entries",
                n -> api.post(
                        show,
                        Map.of(
                                "to",
                                words(n).stream()
                                        .collect(Collectors.toMap(word -> word, word -> Map.of("sub", word))))));
    }

    @Test
    void emptyingAMapAndSkippingEmptyRowsEndInTime() {
        assertThat(sized("emptied-map", 150_000).expect(200).asInt()).isZero();
        sized("csv-empty-rows", 16_000_000).expectProblem(422, "validation_failed");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void whatASourceHolds(int past, @TempDir Path folder) throws Exception {
        String program = """
                service S {}
                type Code { long: String @pattern("%s") }
                model Long @table("%s") { id: UUID  %s: Int }
                model Wide { id: UUID  %s: Int  index(%s) }
                """.formatted(
                        "a".repeat(2_000 + past),
                        "t".repeat(63 + past),
                        "c".repeat(63 + past),
                        String.join(": Int ", words(31)),
                        String.join(", ", words(30 + past)));
        Files.writeString(folder.resolve("main.carrier"), program + " ".repeat((16 << 20) - program.length()));

        try (Jar check = new Jar(folder, "carrier check .")) {
            assertThat(check.exitCode()).as(check.err()).isEqualTo(past);
            assertThat(check.out() + check.err()).contains(past == 0 ? "No errors" : "4 errors");
        }
    }

    @Test
    void aSourceThatIsTooLarge(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("main.carrier"), " ".repeat((16 << 20) + 1));

        try (Jar check = new Jar(folder, "carrier check .")) {
            assertThat(check.exitCode()).isOne();
            assertThat(check.out() + check.err()).contains("larger than 16 MiB");
        }
    }

    private static TestResponse sized(String route, int n) {
        return api.with("Idempotency-Key", "k" + n).post("/" + route, Map.of("n", n));
    }

    private TestResponse deal(int buyers) {
        return api.post("/deals", Map.of("parties", Map.of("buyer", Map.of("sub", words(buyers)))));
    }

    private static List<String> words(int count) {
        return IntStream.range(0, count).mapToObj(i -> "w" + i).toList();
    }

    private static String address(int length) {
        return "a".repeat(length - 192) + "@" + ("b".repeat(61) + ".").repeat(3) + "local";
    }

    /** The words of a 500 are in the log, and those of any other refusal in the answer. */
    private static void holds(int limit, int status, String words, IntFunction<TestResponse> request)
            throws IOException {
        TestResponse at = request.apply(limit);
        assertThat(at.status()).as("at %d: %.500s", limit, said(at)).isLessThan(400);
        TestResponse past = request.apply(limit + 1);
        assertThat(past.status()).as("past %d: %.500s", limit, said(past)).isEqualTo(status);
        assertThat(said(past)).contains(words);
    }

    private static String said(TestResponse answer) throws IOException {
        if (answer.status() != 500) {
            return answer.text();
        }
        String log = server.out() + server.err();
        return answer.text() + log.substring(Math.max(0, log.length() - 1_500));
    }
}
