package carrier.release;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Takes the steps of a release's {@code before.json} or {@code after.json}.
 *
 * <p>A step is a {@code call}, as "GET /path", with any {@code headers} and {@code body}. It must get its {@code status}
 * (200) and any {@code text}, {@code answer} or first {@code events}; an object may have more keys than are written. With
 * {@code eventually} it is repeated until it does. The key "save" names parts of the answer, by JSON pointer or as
 * "cookie", which later steps write as {@code {{name}}}. Or a step is {@code mail}: texts that one sent mail must have.
 */
record Steps(TestService service, ObjectNode saved) {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    void take(JsonNode written) throws IOException, InterruptedException {
        JsonNode step = filled(written);
        boolean waits = step.has("mail") || step.has("eventually");
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                attempt(step);
                return;
            } catch (AssertionError wrong) {
                if (!waits || Instant.now().isAfter(deadline)) {
                    throw new AssertionError(written + "\n" + wrong.getMessage(), wrong);
                }
                Thread.sleep(50);
            }
        }
    }

    private void attempt(JsonNode step) throws IOException, InterruptedException {
        if (step.has("mail")) {
            assertThat(service.mail()).hasSize(1);
            String mail = new String(service.mail().get(0), StandardCharsets.UTF_8);
            step.get("mail").forEach(text -> assertThat(mail).contains(text.asText()));
            return;
        }
        String[] call = step.get("call").asText().split(" ", 2);
        if (step.has("events")) {
            subscribe(call[1], step);
        } else {
            call(call[0], call[1], step);
        }
    }

    private void call(String method, String path, JsonNode step) {
        TestClient client = service;
        for (Map.Entry<String, JsonNode> header : step.path("headers").properties()) {
            client = client.with(header.getKey(), header.getValue().asText());
        }
        TestResponse response = client.send(method, path, step.get("body"));
        assertThat(response.status())
                .as(response.text())
                .isEqualTo(step.path("status").asInt(200));
        if (step.has("text")) {
            assertThat(response.text()).isEqualTo(step.get("text").asText());
        }
        if (step.has("answer")) {
            expect(response.json(), step.get("answer"));
        }
        for (Map.Entry<String, JsonNode> part : step.path("save").properties()) {
            String pointer = part.getValue().asText();
            if (pointer.equals("cookie")) {
                saved.put(part.getKey(), response.header("Set-Cookie").replaceFirst(";.*", ""));
            } else {
                saved.set(part.getKey(), response.json().requiredAt(pointer));
            }
        }
    }

    private void subscribe(String path, JsonNode step) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + service.port() + path))
                .version(HttpClient.Version.HTTP_1_1);
        step.path("headers")
                .properties()
                .forEach(header ->
                        request.header(header.getKey(), header.getValue().asText()));
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            // A lost event never arrives, and on Java 17 a test's timeout cannot interrupt this read.
            List<JsonNode> events = CompletableFuture.supplyAsync(() -> lines.filter(line -> line.startsWith("data:"))
                            .limit(step.get("events").size())
                            .map(line -> TestResponse.parse(line.substring("data:".length())))
                            .toList())
                    .completeOnTimeout(List.of(), PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
            expect(saved.arrayNode().addAll(events), step.get("events"));
        }
    }

    private static void expect(JsonNode found, JsonNode wanted) {
        assertThat(found.getNodeType()).as("%s for %s", found, wanted).isEqualTo(wanted.getNodeType());
        if (wanted.isObject()) {
            wanted.properties().forEach(field -> expect(found.path(field.getKey()), field.getValue()));
        } else if (wanted.isArray()) {
            assertThat(found).hasSameSizeAs(wanted);
            for (int i = 0; i < wanted.size(); i++) {
                expect(found.get(i), wanted.get(i));
            }
        } else {
            assertThat(found).isEqualTo(wanted);
        }
    }

    private JsonNode filled(JsonNode step) {
        String json = step.toString();
        for (Map.Entry<String, JsonNode> value : saved.properties()) {
            String name = "{{" + value.getKey() + "}}";
            json = json.replace('"' + name + '"', value.getValue().toString())
                    .replace(name, value.getValue().asText());
        }
        return TestResponse.parse(json);
    }
}
