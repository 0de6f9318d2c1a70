package carrier.http;

import carrier.value.ProblemCode;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.StringUtil;
import org.jspecify.annotations.Nullable;

/** A request for a stream, with no body. It stays readable after Jetty is done with it, for messages and reloads. */
final class StreamRequest extends Request.Wrapper {
    /** What a message of a WebSocket is logged and counted under. */
    static final String MESSAGE = "MESSAGE";

    private final String method;
    private final HttpURI uri;
    private final HttpFields headers;
    private final ConnectionMetaData connection;
    private final Supplier<Site> serving;
    private @Nullable Subscriber accepted;

    /** {@code serving} gives the site that serves at the time. */
    StreamRequest(Request request, Supplier<Site> serving) {
        this(request, request.getMethod(), serving);
    }

    private StreamRequest(Request request, String method, Supplier<Site> serving) {
        super(request);
        this.method = method;
        this.uri = request.getHttpURI();
        this.headers = request.getHeaders().asImmutable();
        this.connection = request.getConnectionMetaData();
        this.serving = serving;
    }

    StreamRequest asMessage() {
        return new StreamRequest(this, MESSAGE, serving);
    }

    Site serving() {
        return serving.get();
    }

    void accept(Subscriber subscriber) {
        accepted = subscriber;
    }

    /** Gives up the subscriber that it was accepted as, so that it does not keep that deployment alive. */
    @Nullable
    Subscriber takeAccepted() {
        Subscriber subscriber = accepted;
        accepted = null;
        return subscriber;
    }

    boolean wantsSocket() {
        return headers.contains(HttpHeader.UPGRADE, "websocket");
    }

    /** Refuses a handshake that is not that of RFC 6455. */
    void checkHandshake() {
        if (connection.getHttpVersion() != HttpVersion.HTTP_1_1
                || !headers.contains(HttpHeader.CONNECTION, "upgrade")
                || !"websocket".equalsIgnoreCase(headers.get(HttpHeader.UPGRADE))
                || !"13".equals(headers.get(HttpHeader.SEC_WEBSOCKET_VERSION))
                || StringUtil.isBlank(headers.get(HttpHeader.SEC_WEBSOCKET_KEY))) {
            throw ProblemCode.BAD_REQUEST.failure("A WebSocket needs HTTP/1.1, `Connection: Upgrade`,"
                    + " `Sec-WebSocket-Version: 13` and a `Sec-WebSocket-Key`");
        }
    }

    /** Browsers apply no CORS to a WebSocket, so the server keeps out the pages that could not read the same events. */
    void checkOrigin(Set<String> allowed) {
        String origin = headers.get(HttpHeader.ORIGIN);
        if (origin != null
                && !allowed.contains("*")
                && !allowed.contains(origin)
                && !origin.replaceFirst("^[a-z]+://", "").equalsIgnoreCase(headers.get(HttpHeader.HOST))) {
            throw ProblemCode.FORBIDDEN.failure("A page of this origin may not connect: it is not in `cors_origins`");
        }
    }

    @Override
    public String getMethod() {
        return method;
    }

    @Override
    public HttpURI getHttpURI() {
        return uri;
    }

    @Override
    public HttpFields getHeaders() {
        return headers;
    }

    @Override
    public ConnectionMetaData getConnectionMetaData() {
        return connection;
    }

    @Override
    public long getLength() {
        return 0;
    }

    @Override
    public Content.Chunk read() {
        return Content.Chunk.EOF;
    }
}
