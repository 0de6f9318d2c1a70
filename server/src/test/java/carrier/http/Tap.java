package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A subscriber of a test's stream, through the JDK's client. Both kinds give {@code { id, event, data }}. */
final class Tap implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final long PATIENCE_SECONDS = 30;

    /** How a subscriber connects. */
    enum Kind {
        EVENTS,
        SOCKET
    }

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> signs = new LinkedBlockingQueue<>();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private volatile String lastId;
    private HttpHeaders headers;
    private WebSocket socket;
    private Runnable hangUp;

    private Tap() {}

    /** Returns once the headers have come. {@code headers} are names and values in turn. */
    static Tap open(Kind kind, TestClient service, String path, String... headers) {
        Tap tap = new Tap();
        String address = "://127.0.0.1:" + service.port() + path;
        if (kind == Kind.EVENTS) {
            tap.readEvents(URI.create("http" + address), headers);
        } else {
            tap.readSocket(URI.create("ws" + address), headers);
        }
        return tap;
    }

    private void readEvents(URI uri, String[] sent) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri).header("Accept", "*/*");
        if (sent.length > 0) {
            request.headers(sent);
        }
        HttpResponse<Stream<String>> response =
                await(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofLines()));
        assertThat(response.statusCode()).isEqualTo(200);
        headers = response.headers();
        hangUp = response.body()::close;
        Thread reader = new Thread(() -> {
            Map<String, String> block = new HashMap<>();
            try {
                response.body().forEach(line -> take(line, block));
                ended.complete(signs.stream().reduce("", (earlier, later) -> later));
            } catch (UncheckedIOException broken) {
                ended.completeExceptionally(broken);
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    private void take(String line, Map<String, String> block) {
        if (!line.isEmpty()) {
            String[] parts = line.split(": ", 2);
            block.put(parts[0], parts[1]);
            return;
        }
        lastId = block.get("id");
        if (block.containsKey("data")) {
            messages.add("{\"id\":\"%s\",\"event\":\"%s\",\"data\":%s}"
                    .formatted(lastId, block.get("event"), block.get("data")));
        } else if (block.containsKey("")) {
            signs.add(block.get(""));
        }
        block.clear();
    }

    private void readSocket(URI uri, String[] sent) {
        WebSocket.Builder builder = HTTP.newWebSocketBuilder();
        for (int i = 0; i < sent.length; i += 2) {
            builder.header(sent[i], sent[i + 1]);
        }
        socket = await(builder.buildAsync(uri, new Hearing()));
        hangUp = socket::abort;
    }

    private final class Hearing implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public void onOpen(WebSocket opened) {
            opened.request(Long.MAX_VALUE);
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                messages.add(text.toString());
                text.setLength(0);
            }
            return null;
        }

        @Override
        public CompletionStage<?> onPing(WebSocket from, ByteBuffer message) {
            signs.add("alive");
            return null;
        }

        @Override
        public CompletionStage<?> onPong(WebSocket from, ByteBuffer message) {
            signs.add("pong " + UTF_8.decode(message));
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            JsonNode farewell = TestResponse.parse(reason);
            lastId = farewell.path("last_event_id").asText();
            ended.complete(farewell.path("reason").asText());
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            ended.completeExceptionally(error);
        }
    }

    JsonNode next() {
        return TestResponse.parse(next(messages));
    }

    /** The field {@code text} of the next events. */
    List<String> texts(int count) {
        return Stream.generate(() -> next().at("/data/text").asText())
                .limit(count)
                .toList();
    }

    /** The next heartbeat or pong. */
    String nextSign() {
        return next(signs);
    }

    /** Waits for a clean end with no further event, and gives its reason. */
    String awaitEnd() {
        String reason = await(ended);
        assertThat(messages).isEmpty();
        return reason;
    }

    /** Where the server has said to resume. */
    String lastId() {
        return lastId;
    }

    String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    WebSocket socket() {
        return socket;
    }

    Tap send(String text) {
        await(socket.sendText(text, true));
        return this;
    }

    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline)
                    .as("the wait for a condition")
                    .isNegative();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    private static <T> T await(CompletableFuture<T> result) {
        return result.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    private static String next(BlockingQueue<String> queue) {
        try {
            return Objects.requireNonNull(queue.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "nothing came");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        hangUp.run();
    }
}
