package carrier.crashes;

import carrier.http.TestResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A subscriber of one tenant's stream. As an {@code EventSource} does, it resumes after the last whole event that it got. */
final class Listener {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final String tenant;
    private final Balancer balancer;
    private final Ledger ledger;
    private String lastId = "0";
    private final AtomicInteger subscriptions = new AtomicInteger();
    private volatile boolean listening = true;

    Listener(String tenant, Balancer balancer, Ledger ledger) {
        this.tenant = tenant;
        this.balancer = balancer;
        this.ledger = ledger;
    }

    /** Listens until it has been told to finish and its stream has ended. */
    void listen() {
        while (listening) {
            int port = balancer.choose().port();
            try {
                if (port != 0) {
                    follow(port);
                }
            } catch (IOException | UncheckedIOException broken) {
                // The next round resumes.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
            Teller.pause(200);
        }
    }

    void finish() {
        listening = false;
    }

    int resumptions() {
        return subscriptions.get() - 1;
    }

    private void follow(int port) throws IOException, InterruptedException {
        HttpResponse<Stream<String>> response = HTTP.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/moves"))
                        .header("Authorization", "Bearer " + Bank.token(tenant))
                        .header("Last-Event-ID", lastId)
                        .build(),
                HttpResponse.BodyHandlers.ofLines());
        try (Stream<String> lines = response.body()) {
            if (response.statusCode() != 200) {
                String problem = lines.collect(Collectors.joining());
                ledger.inspect(tenant, new TestResponse(response.statusCode(), response.headers(), problem), 200);
                return;
            }
            subscriptions.incrementAndGet();
            Map<String, String> block = new HashMap<>();
            lines.forEach(line -> take(line, block));
        }
    }

    private void take(String line, Map<String, String> block) {
        if (!line.isEmpty()) {
            String[] parts = line.split(": ", 2);
            block.put(parts[0], parts[parts.length - 1]);
            return;
        }
        lastId = block.getOrDefault("id", lastId);
        if (block.containsKey("data")) {
            ledger.hear(tenant, TestResponse.parse(block.get("data")));
        }
        block.clear();
    }
}
