package carrier.http;

import carrier.endpoint.Reply.Header;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/** A whole response. It is complete before any of it is sent, so a failure never leaves half of one. */
final class Answer {
    static final String JSON = "application/json";

    private final int status;
    private final @Nullable String contentType;
    private final byte[] body;
    private final List<Header> headers = new ArrayList<>();

    Answer(int status, @Nullable String contentType, byte[] body) {
        this.status = status;
        this.contentType = contentType;
        this.body = body;
    }

    static Answer empty(int status) {
        return new Answer(status, null, new byte[0]);
    }

    Answer with(String name, String value) {
        headers.add(new Header(name, value));
        return this;
    }

    int status() {
        return status;
    }

    List<Header> headers() {
        return headers;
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
        if (!HttpStatus.hasNoBody(status)) {
            fields.put(HttpHeader.CONTENT_LENGTH, body.length);
        }
    }
}
