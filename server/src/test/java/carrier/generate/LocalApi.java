package carrier.generate;

import carrier.http.TestResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A server on loopback that answers as the Messages API is documented to, from a script. */
public final class LocalApi implements AutoCloseable {
    /** One request that it got. */
    public record Request(String path, Headers headers, JsonNode body) {
        /** The text of the user's last turn. */
        public String lastTurn() {
            JsonNode messages = body.get("messages");
            return messages.get(messages.size() - 1).get("content").asText();
        }
    }

    public final List<Request> requests = new CopyOnWriteArrayList<>();

    private final Queue<HttpHandler> script = new ConcurrentLinkedQueue<>();
    private final HttpServer server;

    public LocalApi() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            requests.add(new Request(
                    exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), TestResponse.parse(body)));
            Objects.requireNonNullElse(script.poll(), (HttpHandler) unplanned -> send(unplanned, 400, ""))
                    .handle(exchange);
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public LocalApi says(String... texts) {
        Stream.of(texts).forEach(text -> stops("end_turn", text));
        return this;
    }

    public LocalApi stops(String reason, String text) {
        return answers(200, message(reason, text));
    }

    /** Does something while the caller waits, and then answers. */
    public LocalApi saysAfter(Runnable meanwhile, String text) {
        return does(exchange -> {
            meanwhile.run();
            send(exchange, 200, message("end_turn", text));
        });
    }

    /** The headers are names and values by turns. */
    public LocalApi answers(int status, String body, String... headers) {
        return does(exchange -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            send(exchange, status, body);
        });
    }

    LocalApi does(HttpHandler handler) {
        script.add(handler);
        return this;
    }

    public static String error(String type, String message) {
        return "{\"type\":\"error\",\"error\":{\"type\":\"" + type + "\",\"message\":" + new TextNode(message) + "}}";
    }

    private static String message(String reason, String text) {
        return "{\"type\":\"message\",\"stop_reason\":\"" + reason + "\",\"content\":[{\"type\":\"text\",\"text\":"
                + new TextNode(text) + "}]}";
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
