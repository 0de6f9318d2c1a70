package carrier.http.capacity;

import java.util.Comparator;
import java.util.Map;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.IdleTimeout;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * Bounds the connections, and what one may cost before it has made a request. Jetty's own limit stops accepting, which
 * would let silent connections keep a probe out.
 */
public final class BoundedConnector extends ServerConnector {
    /** A short header takes twenty times its length in the heap. */
    public static final int MOST_HEADERS = 200;

    /** Finding the idlest takes a look at all, so this fraction of the limit is closed at a time. */
    private static final int CLOSED_AT_ONCE = 32;

    private final Capacity capacity;

    public BoundedConnector(Server server, HttpConfiguration protocol, Capacity capacity) {
        super(server, new HttpConnectionFactory(protocol) {
            @Override
            public Connection newConnection(Connector connector, EndPoint endPoint) {
                long headNanos = capacity.sizes.headTime().toNanos();
                Guarded connection = new Guarded(protocol, connector, endPoint, headNanos);
                connection.setTransferEncodingChunkMaxLength(getTransferEncodingChunkMaxLength());
                return configure(connection, connector, endPoint);
            }
        });
        this.capacity = capacity;
    }

    Capacity capacity() {
        return capacity;
    }

    @Override
    protected void onEndPointOpened(EndPoint opened) {
        super.onEndPointOpened(opened);
        if (isOverfull()) {
            makeRoomFor(opened);
        }
    }

    private boolean isOverfull() {
        return getConnectedEndPoints().size() > capacity.sizes.connections();
    }

    private synchronized void makeRoomFor(EndPoint opened) {
        if (!isOverfull()) {
            return;
        }
        getConnectedEndPoints().stream()
                .filter(other -> !other.equals(opened)
                        && other.getConnection() instanceof Guarded connection
                        && connection.hasNoRequest())
                .map(other -> Map.entry(other, ((IdleTimeout) other).getIdleFor()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(1 + capacity.sizes.connections() / CLOSED_AT_ONCE)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(EndPoint::close);
    }

    /** Jetty has no setting for the number of headers, nor for their time, which each byte starts afresh. */
    private static final class Guarded extends HttpConnection {
        private final long headNanos;
        private int headers;
        private boolean headIsPartial;
        private long partialSince;

        Guarded(HttpConfiguration protocol, Connector connector, EndPoint endPoint, long headNanos) {
            super(protocol, connector, endPoint);
            this.headNanos = headNanos;
        }

        boolean hasNoRequest() {
            return getParser().inHeaderState() && getEndPoint().isOpen();
        }

        @Override
        public void onFillable() {
            if (getParser().inHeaderState() && getParser().getHeaderLength() > 0) {
                if (!headIsPartial) {
                    headIsPartial = true;
                    partialSince = System.nanoTime();
                } else if (System.nanoTime() - partialSince > headNanos) {
                    getEndPoint().close();
                }
            }
            super.onFillable();
        }

        @Override
        protected RequestHandler newRequestHandler() {
            return new RequestHandler() {
                @Override
                public void parsedHeader(HttpField field) {
                    count();
                    super.parsedHeader(field);
                }

                @Override
                public void parsedTrailer(HttpField field) {
                    count();
                    super.parsedTrailer(field);
                }

                @Override
                public boolean headerComplete() {
                    headIsPartial = false;
                    return super.headerComplete();
                }

                @Override
                public boolean messageComplete() {
                    headers = 0;
                    return super.messageComplete();
                }
            };
        }

        private void count() {
            if (++headers > MOST_HEADERS) {
                throw new HttpException.RuntimeException(HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431);
            }
        }
    }
}
