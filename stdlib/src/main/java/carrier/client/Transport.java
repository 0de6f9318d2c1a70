package carrier.client;

import carrier.fetch.Fetcher;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.concurrent.TimeoutException;

/** How the requests of one client reach an answer. */
@FunctionalInterface
public interface Transport {
    /** Which answers' bodies are read. */
    enum Wanted {
        NOTHING,
        SUCCESS,
        ANY
    }

    /** Gives each client its transport. */
    @FunctionalInterface
    interface Factory {
        Factory NETWORK = client -> new HttpTransport();

        Transport of(String client);
    }

    /**
     * Sends one request and reads its whole answer.
     *
     * @param target the encoded path and query that follow the client's base
     * @param deadline on the scale of {@link System#nanoTime}
     */
    Fetcher.Fetched exchange(HttpRequest request, String target, Wanted wanted, long deadline)
            throws IOException, TimeoutException, InterruptedException;
}
