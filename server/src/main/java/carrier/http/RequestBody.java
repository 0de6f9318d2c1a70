package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;

/** Receives the bytes of a JSON body, within the service's limits of size and time. */
record RequestBody(int maxBytes, Duration timeout) {
    private static final int BUFFER_BYTES = 4096;

    /** The body, unpacked, and in UTF-8 if it names another charset. */
    byte[] read(Exchange exchange) {
        String type = lowerCase(exchange, HttpHeader.CONTENT_TYPE);
        if (type.startsWith("multipart/")) {
            throw refuse("The body is a multipart form; send JSON instead");
        }
        // Refusing before the first read also spares a client that sent `Expect: 100-continue` its upload.
        if (exchange.request().getLength() > maxBytes) {
            throw tooLarge();
        }
        byte[] body = switch (lowerCase(exchange, HttpHeader.CONTENT_ENCODING)) {
            case "", "identity" -> receive(exchange);
            case "gzip", "x-gzip" -> unzip(receive(exchange), exchange);
            default -> throw refuse("The body's Content-Encoding is not supported; use gzip or none");
        };
        String charset = MimeTypes.getCharsetFromContentType(type);
        return charset == null ? body : transcode(body, charset);
    }

    private byte[] receive(Exchange exchange) {
        Request request = exchange.request();
        EndPoint connection = request.getConnectionMetaData().getConnection().getEndPoint();
        long idleTimeout = connection.getIdleTimeout();
        connection.setIdleTimeout(Math.min(idleTimeout, timeout.toMillis()));
        try {
            return readAll(Content.Source.asInputStream(request), exchange);
        } catch (IOException broken) {
            throw broken.getCause() instanceof TimeoutException
                    ? tooSlow()
                    : refuse("The body was cut off, or its chunks are malformed");
        } finally {
            connection.setIdleTimeout(idleTimeout);
        }
    }

    private byte[] unzip(byte[] packed, Exchange exchange) {
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return readAll(unpacked, exchange);
        } catch (IOException broken) {
            throw refuse("The body is not the gzip that its Content-Encoding says");
        }
    }

    /** Memory grows with what has arrived, not with what a client has announced. */
    private byte[] readAll(InputStream stream, Exchange exchange) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
            if (count > maxBytes - body.size()) {
                throw tooLarge();
            }
            if (exchange.elapsed().compareTo(timeout) > 0) {
                throw tooSlow();
            }
            body.write(buffer, 0, count);
        }
        return body.toByteArray();
    }

    private static byte[] transcode(byte[] body, String charsetName) {
        try {
            Charset charset = Charset.forName(charsetName);
            return charset.equals(UTF_8)
                    ? body
                    : charset.newDecoder()
                            .decode(ByteBuffer.wrap(body))
                            .toString()
                            .getBytes(UTF_8);
        } catch (IllegalArgumentException unknown) {
            throw refuse("The charset in Content-Type is not known; use UTF-8");
        } catch (CharacterCodingException mislabelled) {
            throw refuse("The body is not in the charset that its Content-Type names");
        }
    }

    private static String lowerCase(Exchange exchange, HttpHeader header) {
        return Objects.requireNonNullElse(exchange.header(header), "").toLowerCase(Locale.ROOT);
    }

    private static Failure refuse(String message) {
        return ProblemCode.BAD_REQUEST.failure(message);
    }

    private Failure tooLarge() {
        return ProblemCode.TOO_LARGE.failure("The body is larger than " + maxBytes + " bytes");
    }

    private static Failure tooSlow() {
        return new Failure(408, ProblemCode.TIMEOUT.code(), "The body did not arrive in time");
    }
}
