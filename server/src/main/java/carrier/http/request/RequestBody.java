package carrier.http.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.http.capacity.CallerPace;
import carrier.http.capacity.CapacityShare;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.util.BufferUtil;

/** Receives the bytes of a body, within the service's limits of size and time. */
record RequestBody(int maxBytes, Duration timeout) {
    static final String UNKNOWN_CHARSET = "The charset in Content-Type is not known; use UTF-8";

    /** The body, unpacked. */
    byte[] read(Exchange exchange) {
        // Refusing before the first read also spares a client that sent `Expect: 100-continue` its upload.
        checkSize(exchange.request().getLength());
        return switch (lowerCase(exchange, HttpHeader.CONTENT_ENCODING)) {
            case "", "identity" -> receive(exchange);
            case "gzip", "x-gzip" -> unzip(exchange, receive(exchange));
            default -> throw refuse("The body's Content-Encoding is not supported; use gzip or none");
        };
    }

    /** The body for a JSON reader: in UTF-8, if it names another charset. */
    static byte[] json(Exchange exchange, RequestView view) {
        String type = lowerCase(exchange, HttpHeader.CONTENT_TYPE);
        if (type.startsWith("multipart/")) {
            throw refuse("The body is a multipart form; send JSON instead");
        }
        String charset = MimeTypes.getCharsetFromContentType(type);
        return charset == null ? view.body() : transcode(view.body(), charset);
    }

    /** Hands a body of any length to a sink, and gives its size. It may take as long as it keeps coming. */
    long stream(Exchange exchange, Consumer<ByteBuffer> sink) {
        checkSize(exchange.request().getLength());
        return transfer(exchange, CallerPace.PER_BYTE, sink);
    }

    /** Memory grows with what has arrived, not with what a client has announced. */
    private byte[] receive(Exchange exchange) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        transfer(exchange, Duration.ZERO, piece -> {
            body.writeBytes(BufferUtil.toArray(piece));
            if (body.size() > CapacityShare.SMALL_BODY_BYTES) {
                // Room for all of it, or many bodies could each get a part and none be finished.
                exchange.share().holdBody(exchange.request().getLength());
            }
        });
        return body.toByteArray();
    }

    private long transfer(Exchange exchange, Duration perByte, Consumer<ByteBuffer> sink) {
        long[] size = {0};
        BodyTransfer.End end = BodyTransfer.transfer(exchange, timeout.minus(exchange.elapsed()), perByte, piece -> {
            size[0] += piece.remaining();
            checkSize(size[0]);
            sink.accept(piece);
            exchange.share().holdBody(size[0] - exchange.spooled());
        });
        return switch (end) {
            case WHOLE -> size[0];
            case BROKEN -> throw refuse("The body was cut off, or its chunks are malformed");
            case LATE -> throw new Failure(408, ProblemCode.TIMEOUT.code(), "The body did not arrive in time");
        };
    }

    private byte[] unzip(Exchange exchange, byte[] packed) {
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            byte[] piece = new byte[CapacityShare.SMALL_BODY_BYTES];
            for (int length = unpacked.read(piece); length >= 0; length = unpacked.read(piece)) {
                checkSize((long) body.size() + length);
                exchange.share().holdBody((long) body.size() + length);
                body.write(piece, 0, length);
            }
            return body.toByteArray();
        } catch (IOException broken) {
            throw refuse("The body is not the gzip that its Content-Encoding says");
        }
    }

    private void checkSize(long bytes) {
        if (bytes > maxBytes) {
            throw ProblemCode.TOO_LARGE.failure("The body is larger than " + maxBytes + " bytes");
        }
    }

    private static byte[] transcode(byte[] body, String charsetName) {
        Charset charset;
        try {
            charset = Charset.forName(charsetName);
        } catch (IllegalArgumentException unknown) {
            throw refuse(UNKNOWN_CHARSET);
        }
        if (charset.equals(UTF_8)) {
            return body;
        }
        String text = StrictText.decode(body, charset);
        if (text == null) {
            throw refuse("The body is not in the charset that its Content-Type names");
        }
        return text.getBytes(UTF_8);
    }

    private static String lowerCase(Exchange exchange, HttpHeader header) {
        return Objects.requireNonNullElse(exchange.header(header), "").toLowerCase(Locale.ROOT);
    }

    private static Failure refuse(String message) {
        return ProblemCode.BAD_REQUEST.failure(message);
    }
}
