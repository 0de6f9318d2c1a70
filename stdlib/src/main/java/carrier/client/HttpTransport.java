package carrier.client;

import carrier.fetch.Fetcher;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Sends one request and reads its whole answer. Its connections are shared by all clients, and outlive reloads. */
public final class HttpTransport implements Transport {
    static final int MOST_MEBIBYTES = 10;

    /** Loaded at the first call, since a client takes time and a thread to start. */
    private static final class Http {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .build();
    }

    private final Fetcher fetcher = new Fetcher(MOST_MEBIBYTES << 20);

    @Override
    public Fetcher.Fetched exchange(HttpRequest request, String target, Wanted wanted, long deadline)
            throws IOException, TimeoutException, InterruptedException {
        Duration patience = Duration.ofNanos(deadline - System.nanoTime());
        return wanted == Wanted.ANY
                ? fetcher.fetchWhole(Http.CLIENT, request, patience)
                : fetcher.fetch(Http.CLIENT, request, wanted == Wanted.SUCCESS, patience);
    }

    /** Why a connection failed. The exception's own words may quote what was received, so they are not used. */
    public static String describe(IOException failure) {
        if (causeOf(failure, UnresolvedAddressException.class)) {
            return "its host is not known";
        }
        if (causeOf(failure, SSLException.class)) {
            return "TLS failed, or its certificate is not trusted";
        }
        return causeOf(failure, ConnectException.class)
                ? "the connection was refused"
                : "the connection broke, or the answer is not HTTP";
    }

    private static boolean causeOf(Throwable failure, Class<?> kind) {
        return kind.isInstance(failure) || (failure.getCause() != null && causeOf(failure.getCause(), kind));
    }
}
