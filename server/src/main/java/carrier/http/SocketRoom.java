package carrier.http;

import carrier.http.stream.MessageRoom;
import org.eclipse.jetty.server.Request;

/** Counts a large message among the bodies of requests. A sender that has to give way loses its connection. */
final class SocketRoom implements MessageRoom {
    private final Allowance bodies;
    private final Pace pace;
    private volatile long size;

    SocketRoom(Request handshake) {
        bodies = Capacity.of(handshake).bodies;
        pace = new Pace(handshake);
    }

    @Override
    public boolean add(int bytes) {
        long total = size + bytes;
        if (size == 0) {
            pace.begin(Pace.Turn.SEND_MESSAGE);
        }
        size = total;
        pace.moved(bytes);
        return total <= Holdings.SMALL_BODY_BYTES || bodies.take(pace, total);
    }

    @Override
    public void complete() {
        pace.rest();
    }

    @Override
    public void release() {
        if (size > Holdings.SMALL_BODY_BYTES) {
            bodies.release(pace);
        }
        size = 0;
    }
}
