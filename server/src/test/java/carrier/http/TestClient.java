package carrier.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Calls a service on loopback. A body is its bytes, its JSON text, or a value to write as JSON, such as a map. */
public class TestClient {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final int port;
    private final Map<String, String> headers;

    public TestClient(int port) {
        this(port, Map.of());
    }

    private TestClient(int port, Map<String, String> headers) {
        this.port = port;
        this.headers = headers;
    }

    public int port() {
        return port;
    }

    /** A client that also sends this header. */
    public TestClient with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new TestClient(port, more);
    }

    /** A client that sends this access token. */
    public TestClient as(String token) {
        return with("Authorization", "Bearer " + token);
    }

    public TestResponse get(String path) {
        return send("GET", path, null);
    }

    public TestResponse post(String path, Object body) {
        return send("POST", path, body);
    }

    public TestResponse put(String path, Object body) {
        return send("PUT", path, body);
    }

    public TestResponse patch(String path, Object body) {
        return send("PATCH", path, body);
    }

    public TestResponse delete(String path) {
        return send("DELETE", path, null);
    }

    public TestResponse send(String method, String path, Object body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofMinutes(1));
        headers.forEach(request::header);
        try {
            HttpResponse<String> response =
                    HTTP.send(request.method(method, publisher(body)).build(), HttpResponse.BodyHandlers.ofString());
            return new TestResponse(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static HttpRequest.BodyPublisher publisher(Object body) throws JsonProcessingException {
        if (body == null) {
            return HttpRequest.BodyPublishers.noBody();
        }
        if (body instanceof byte[] bytes) {
            return HttpRequest.BodyPublishers.ofByteArray(bytes);
        }
        String json = body instanceof String text ? text : TestResponse.JSON.writeValueAsString(body);
        return HttpRequest.BodyPublishers.ofString(json, StandardCharsets.UTF_8);
    }
}
