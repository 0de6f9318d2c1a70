package carrier.auth;

import carrier.fetch.Fetcher;
import carrier.fetch.Fetcher.Fetched;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The requests to an outside provider, each bounded in time and in the size of its answer. */
final class ProviderHttp {
    private static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final int MOST_BYTES = 512 * 1024;

    /** Loaded at the first fetch, since a client takes time and a thread to start. */
    private static final class Http {
        static final HttpClient CLIENT = client(HttpClient.Redirect.NORMAL);
    }

    /** A redirect would carry a client's secret or a user's token to wherever it leads. */
    private static final class DirectHttp {
        static final HttpClient CLIENT = client(HttpClient.Redirect.NEVER);
    }

    private ProviderHttp() {}

    private static HttpClient client(HttpClient.Redirect redirects) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(redirects)
                .connectTimeout(TIMEOUT)
                .build();
    }

    /** The address, if the text is an HTTP or HTTPS URL. */
    static @Nullable URI url(String text) {
        try {
            URI url = new URI(text);
            boolean web = "https".equalsIgnoreCase(url.getScheme()) || "http".equalsIgnoreCase(url.getScheme());
            return web && url.getHost() != null ? url : null;
        } catch (URISyntaxException malformed) {
            return null;
        }
    }

    static String get(URI url) throws IOException {
        Fetched answer = exchange(Http.CLIENT, HttpRequest.newBuilder(url).build());
        if (answer.status() != 200) {
            throw fault(url, "answered " + answer.status(), null);
        }
        if (answer.outcome() != Fetcher.Outcome.READ) {
            throw fault(url, "is larger than " + MOST_BYTES + " bytes", null);
        }
        return new String(answer.body(), StandardCharsets.UTF_8);
    }

    /** Sends a request that holds credentials, and gives its answer whatever the status. */
    static Fetched sendSecrets(HttpRequest request) throws IOException {
        return exchange(DirectHttp.CLIENT, request);
    }

    private static Fetched exchange(HttpClient client, HttpRequest request) throws IOException {
        URI url = request.uri();
        try {
            return new Fetcher(MOST_BYTES).fetchWithErrors(client, request, TIMEOUT);
        } catch (IOException failed) {
            throw fault(url, "could not be read: " + failed.getCause(), failed);
        } catch (TimeoutException late) {
            throw fault(url, "did not answer within " + TIMEOUT.toSeconds() + " seconds", late);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw fault(url, "was not waited for", stopping);
        }
    }

    /** It leaves out the URL's user and query, which may hold a secret. */
    static IOException fault(URI url, String what, @Nullable Throwable cause) {
        String port = url.getPort() < 0 ? "" : ":" + url.getPort();
        return new IOException(url.getScheme() + "://" + url.getHost() + port + url.getRawPath() + " " + what, cause);
    }
}
