package carrier.testing;

import carrier.auth.Cookies;
import carrier.client.Headers;
import carrier.deployment.Endpoints;
import carrier.http.Router;
import carrier.json.JsonReader;
import carrier.program.Method;
import carrier.program.Program;
import carrier.program.Protection;
import carrier.testcalls.Harness;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FileValue;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sends the requests of tests to the server that they run against. */
final class Requests {
    static final String HOST = "127.0.0.1";

    private static final JsonReader JSON = JsonReader.of(Scalar.JSON);

    private static final Pattern EXACT_NAME = Pattern.compile("(?i)filename\\*=UTF-8''((?:[^%;]|%\\p{XDigit}{2})++)");
    private static final Pattern PLAIN_NAME = Pattern.compile("(?i)filename=\"?([^\";]*)");

    private final IntSupplier port;
    private boolean streamed;
    private final Router<Protection> protections = new Router<>();

    /** A client takes a while to start, and does so beside the database. */
    private final CompletableFuture<HttpClient> client = CompletableFuture.supplyAsync(() -> HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build());

    Requests(IntSupplier port, Program program) {
        this.port = port;
        Endpoints.of(program)
                .forEach(endpoint -> protections.add(endpoint.method(), endpoint.path(), endpoint.protection()));
        program.servedStreams().forEach(stream -> protections.add(Method.GET, stream.path(), stream.protection()));
    }

    /** The auth that protects what a request asks for, if one does. */
    @Nullable
    String authOf(Harness.Request request) {
        Router.Match<Protection> match =
                protections.find(request.method(), request.target().split("\\?", 2)[0]);
        return match == null ? null : match.target().auth();
    }

    /** It waits for as long as the request runs, which the server limits, so that none outlives its test. */
    Harness.Response send(Harness.Request request, @Nullable String authorization) {
        try {
            HttpResponse<InputStream> response =
                    client.join().send(build(request, authorization), HttpResponse.BodyHandlers.ofInputStream());
            Map<String, String> headers = new TreeMap<>();
            response.headers()
                    .map()
                    .forEach((name, values) -> headers.put(
                            name.toLowerCase(Locale.ROOT),
                            String.join(name.equalsIgnoreCase(Cookies.HEADER) ? "; " : ", ", values)));
            try (InputStream body = response.body()) {
                String disposition = headers.get("content-disposition");
                String type = headers.getOrDefault("content-type", "");
                if (disposition != null && headers.containsKey("etag") && response.statusCode() != 304) {
                    byte[] bytes = body.readAllBytes();
                    return new Harness.Response(
                            response.statusCode(),
                            headers,
                            new String(bytes, StandardCharsets.UTF_8),
                            FileValue.of(fileName(disposition), type, bytes));
                }
                return new Harness.Response(response.statusCode(), headers, read(body, type), null);
            }
        } catch (IOException broken) {
            throw Failure.internal("The service did not answer: " + broken.getMessage());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Failure.timeout();
        }
    }

    /** Whether a request has opened a stream since this was last asked. */
    boolean takeStreamed() {
        boolean was = streamed;
        streamed = false;
        return was;
    }

    private HttpRequest build(Harness.Request request, @Nullable String authorization) {
        byte[] body = request.body();
        HttpRequest.Builder builder = HttpRequest.newBuilder(
                        URI.create("http://" + HOST + ":" + port.getAsInt() + request.target()))
                .method(
                        request.method().name(),
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        for (Map.Entry<String, String> header : request.headers()) {
            String fault = Headers.fault(header.getKey(), header.getValue());
            if (fault != null) {
                throw Failure.internal("The header `" + header.getKey() + "` " + fault);
            }
            if (authorization != null && header.getKey().equals("authorization")) {
                throw Failure.internal("A request takes either `user:` or the header `authorization`");
            }
            builder.header(header.getKey(), header.getValue());
        }
        // A test cannot know the port, so a request with cookies is sent as the service's own page would send it.
        List<String> names = request.headers().stream().map(Map.Entry::getKey).toList();
        if (names.contains("cookie") && !names.contains("origin")) {
            builder.header("Origin", "http://" + HOST + ":" + port.getAsInt());
        }
        return (authorization == null ? builder : builder.header("Authorization", authorization)).build();
    }

    private static String fileName(String disposition) {
        Matcher exact = EXACT_NAME.matcher(disposition);
        if (exact.find()) {
            return URLDecoder.decode(exact.group(1).replace("+", "%2B"), StandardCharsets.UTF_8);
        }
        Matcher plain = PLAIN_NAME.matcher(disposition);
        return plain.find() ? plain.group(1) : "";
    }

    /** A stream has no end to wait for, so it has no body. */
    private @Nullable Object read(InputStream body, String type) throws IOException {
        if (type.startsWith("text/event-stream")) {
            streamed = true;
            return null;
        }
        byte[] bytes = body.readAllBytes();
        if (bytes.length == 0) {
            return null;
        }
        return type.contains("json") ? JSON.read(bytes) : new String(bytes, StandardCharsets.UTF_8);
    }
}
