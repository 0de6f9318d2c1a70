package carrier.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import carrier.http.capacity.BoundedConnector;
import carrier.http.capacity.Capacity;
import carrier.http.request.Exchange;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;

/** A request that has arrived whole, with no connection behind it. */
final class ArrivedRequest extends Request.Wrapper {
    /** It is never started, and only lends its capacity. */
    private static final BoundedConnector CONNECTOR = new BoundedConnector(
            new Server(), new HttpConfiguration(), new Capacity(Capacity.Sizes.forHeap(256 << 20)));

    private static final Request BARE = answering(
            Request.class,
            Map.of(
                    "getConnectionMetaData",
                    answering(
                            ConnectionMetaData.class,
                            Map.of(
                                    "getConnector",
                                    CONNECTOR,
                                    "getConnection",
                                    answering(
                                            Connection.class,
                                            Map.of("getEndPoint", answering(EndPoint.class, Map.of())))))));

    private final String query;
    private final HttpFields headers;
    private final ByteBuffer body;
    private final int pieceBytes;

    private ArrivedRequest(String query, HttpFields headers, byte[] body, int pieceBytes) {
        super(BARE);
        this.query = query;
        this.headers = headers;
        this.body = ByteBuffer.wrap(body);
        this.pieceBytes = pieceBytes;
    }

    private static <T> T answering(Class<T> type, Map<String, Object> results) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> Objects.requireNonNull(results.get(method.getName()), method.getName())));
    }

    static Exchange of(String query, HttpFields headers) {
        return new Exchange(new ArrivedRequest(query, headers, new byte[0], 1));
    }

    /** Its body is read in pieces of this size. */
    static Exchange of(HttpFields headers, byte[] body, int pieceBytes) {
        return new Exchange(new ArrivedRequest("", headers, body, pieceBytes));
    }

    /** The text of a header as Jetty hands it on: Latin-1, trimmed, with no control character. */
    static String headerText(byte[] sent) {
        return new String(sent, ISO_8859_1)
                .replaceAll("[\\x00-\\x1F\\x7F]", " ")
                .trim();
    }

    @Override
    public String getMethod() {
        return "GET";
    }

    @Override
    public HttpURI getHttpURI() {
        return HttpURI.build().path("/").query(query);
    }

    @Override
    public HttpFields getHeaders() {
        return headers;
    }

    @Override
    public long getLength() {
        return body.capacity();
    }

    @Override
    public Content.Chunk read() {
        ByteBuffer piece = body.slice(body.position(), Math.min(pieceBytes, body.remaining()));
        body.position(body.position() + piece.remaining());
        return Content.Chunk.from(piece, !body.hasRemaining());
    }
}
