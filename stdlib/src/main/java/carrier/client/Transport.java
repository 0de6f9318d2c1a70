package carrier.client;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Sends one request and reads its whole answer. Its connections are shared by all clients, and outlive reloads. */
final class Transport {
    private static final int MOST_BYTES = 10 << 20;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();

    /** The answer's body is past the limit. */
    static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1;
    }

    private Transport() {}

    /** A request's own timeout ends with the headers, so the wait is on the whole exchange. */
    static Answer exchange(HttpRequest request, Duration patience)
            throws IOException, TimeoutException, InterruptedException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        Future<HttpResponse<Void>> exchange = HTTP.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> append(body, bytes))));
        try {
            HttpResponse<Void> response = exchange.get(patience.toNanos(), TimeUnit.NANOSECONDS);
            return new Answer(
                    response.statusCode(),
                    response.headers()
                            .firstValue("Retry-After")
                            .map(Transport::retryAfter)
                            .orElse(null),
                    body.toByteArray());
        } catch (ExecutionException failed) {
            throw causeOf(failed, TooLarge.class) ? new TooLarge() : new IOException(failed);
        } finally {
            exchange.cancel(true);
        }
    }

    /** Why a connection failed. The exception's own words may quote what was received, so they are not used. */
    static String describe(IOException failure) {
        if (causeOf(failure, UnresolvedAddressException.class)) {
            return "its host is not known";
        }
        if (causeOf(failure, SSLException.class)) {
            return "TLS failed, or its certificate is not trusted";
        }
        return causeOf(failure, ConnectException.class) ? "the connection was refused" : "the connection broke";
    }

    private static boolean causeOf(Throwable failure, Class<?> kind) {
        return kind.isInstance(failure) || (failure.getCause() != null && causeOf(failure.getCause(), kind));
    }

    private static void append(ByteArrayOutputStream body, byte[] bytes) {
        if (body.size() + bytes.length > MOST_BYTES) {
            throw new UncheckedIOException(new TooLarge());
        }
        body.writeBytes(bytes);
    }

    /** Seconds, or a date. */
    private static @Nullable Duration retryAfter(String header) {
        if (header.matches("[0-9]{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(header));
        }
        try {
            ZonedDateTime date = ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME);
            Duration wait = Duration.between(ZonedDateTime.now(date.getZone()), date);
            return wait.isNegative() ? null : wait;
        } catch (DateTimeParseException unreadable) {
            return null;
        }
    }
}
