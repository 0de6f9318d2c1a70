package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.endpoint.Reply;
import carrier.endpoint.Reply.Header;
import carrier.http.request.Exchange;
import carrier.value.FileValue;
import carrier.value.Limits;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/** A whole response. But for the bytes of a file, it is complete before any of it is sent. */
final class Answer {
    static final String JSON = "application/json";

    private static final int MOST_KEPT_BYTES = 16 << 20;

    private final int status;
    private final @Nullable String contentType;
    private final byte[] body;
    private final List<Header> headers = new ArrayList<>();

    private Download.@Nullable Stretch stretch;
    private boolean heldBack;

    Answer(int status, @Nullable String contentType, byte[] body) {
        this.status = status;
        this.contentType = contentType;
        this.body = body;
    }

    static Answer empty(int status) {
        return new Answer(status, null, new byte[0]);
    }

    static Answer of(int status, FileValue file, long first, long length) {
        Answer answer = new Answer(status, file.contentType(), new byte[0]);
        answer.stretch = new Download.Stretch(file, first, length);
        return answer;
    }

    /** Reads what {@link #toBytes} wrote, perhaps in an earlier release. */
    static Answer fromBytes(byte[] bytes) {
        String[] head = new String(bytes, 0, headLength(bytes), UTF_8).split("\n", -1);
        byte[] body = Arrays.copyOfRange(bytes, headLength(bytes) + 1, bytes.length);
        Answer answer = new Answer(Integer.parseInt(head[0]), head[1].isEmpty() ? null : head[1], body);
        for (int i = 2; i < head.length; i += 2) {
            answer.with(head[i], head[i + 1]);
        }
        return answer;
    }

    private static int headLength(byte[] bytes) {
        int length = 0;
        while (bytes[length] != 0) {
            length++;
        }
        return length;
    }

    /** The status, the content type and each header's name and value on lines of their own, then NUL and the body. */
    byte[] toBytes() {
        StringJoiner lines = new StringJoiner("\n", "", "\0");
        lines.add(Integer.toString(status)).add(Objects.toString(contentType, ""));
        headers.forEach(header -> lines.add(header.name()).add(header.value()));
        byte[] head = lines.toString().getBytes(UTF_8);
        byte[] content = stretch == null ? body : kept(stretch.file());
        return ByteBuffer.allocate(head.length + content.length)
                .put(head)
                .put(content)
                .array();
    }

    private static byte[] kept(FileValue file) {
        if (file.size() > MOST_KEPT_BYTES) {
            throw Limits.tooLarge("A file of more than 16 MiB cannot be kept as the answer to an Idempotency-Key");
        }
        return file.bytes();
    }

    /** What is sent in place of the body, if anything is. */
    Download.@Nullable Stretch stretchFor(Exchange exchange) {
        return stretch == null
                        || stretch.length() == 0
                        || HttpStatus.hasNoBody(status)
                        || exchange.method().equals("HEAD")
                ? null
                : stretch;
    }

    Answer with(String name, String value) {
        headers.add(new Header(name, value));
        return this;
    }

    /** This answer of a handler's, with the headers of the middleware that ran before it. */
    Answer after(Reply reply) {
        if (reply.hasInherited()) {
            List<Header> all = reply.beneath(headers);
            headers.clear();
            headers.addAll(all);
        }
        return this;
    }

    /** Has it sent only after a pause. */
    Answer holdBack() {
        heldBack = true;
        return this;
    }

    boolean isHeldBack() {
        return heldBack;
    }

    int status() {
        return status;
    }

    List<Header> headers() {
        return headers;
    }

    /** The bytes that it holds in the heap. */
    byte[] bytes() {
        return body;
    }

    ByteBuffer body() {
        return ByteBuffer.wrap(body);
    }

    /** Sets the status and the headers of a response that is not yet committed. */
    void describe(Response response) {
        response.setStatus(status);
        HttpFields.Mutable fields = response.getHeaders();
        fields.remove(HttpHeader.CONTENT_TYPE);
        headers.forEach(header -> fields.add(header.name(), header.value()));
        if (contentType != null && !fields.contains(HttpHeader.CONTENT_TYPE)) {
            fields.put(HttpHeader.CONTENT_TYPE, contentType);
        }
        if (stretch != null) {
            fields.put(HttpHeader.CONTENT_LENGTH, stretch.length());
        } else if (!HttpStatus.hasNoBody(status)) {
            fields.put(HttpHeader.CONTENT_LENGTH, body.length);
        }
    }
}
