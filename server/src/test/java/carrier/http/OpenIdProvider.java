package carrier.http;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The npm package {@code oidc-provider} on loopback, and a person who signs in at it. */
final class OpenIdProvider implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Process process;
    final String issuer;

    OpenIdProvider(String... redirectUris) throws IOException {
        Path checkout =
                Path.of(Files.isDirectory(Path.of("samples")) ? "." : "..").toAbsolutePath();
        List<String> command = new ArrayList<>(List.of(
                "node",
                checkout.resolve("server/src/test/resources/openid-provider.mjs")
                        .toString(),
                checkout.resolve("bench/package.json").toString()));
        command.addAll(List.of(redirectUris));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> before = new ArrayList<>();
        issuer = process.inputReader()
                .lines()
                .peek(before::add)
                .filter(line -> line.startsWith("http://127.0.0.1:"))
                .findFirst()
                .orElseThrow(() -> new IOException("The provider did not start: " + before));
    }

    /** Goes through the provider's pages as this person, or cancels for none. Gives the URL that it sends them back to. */
    String visit(String authorizationUrl, String login) throws IOException, InterruptedException {
        Map<String, String> cookies = new HashMap<>();
        String url = authorizationUrl;
        while (url.startsWith(issuer)) {
            String query = url.contains("/interaction/") ? "?login=" + login : "";
            HttpResponse<String> page = HTTP.send(
                    HttpRequest.newBuilder(URI.create(url + query))
                            .header("Cookie", String.join("; ", cookies.values()))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            page.headers()
                    .allValues("Set-Cookie")
                    .forEach(line -> cookies.put(line.split("=", 2)[0], line.split(";", 2)[0]));
            String next = page.headers().firstValue("Location").orElseThrow(() -> new IOException(page.body()));
            url = URI.create(url).resolve(next).toString();
        }
        return url;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
