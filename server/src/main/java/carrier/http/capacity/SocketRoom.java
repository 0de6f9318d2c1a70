package carrier.http.capacity;

import carrier.http.stream.MessageRoom;
import carrier.value.Failure;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Components;
import org.eclipse.jetty.server.Request;

/** A message works in a place of the requests, and a large one counts among their bodies. A sender that has to give way is cut off. */
public final class SocketRoom implements MessageRoom {
    private final SharedBudget bodies;
    private final CallerPace pace;
    private final ConcurrencyLimit places;
    private final Components server;
    private volatile long size;

    /** Apart from the size, which a socket that closes may clear while a piece is being added. */
    private volatile boolean holds;

    public SocketRoom(Request handshake) {
        Capacity capacity = Capacity.of(handshake);
        bodies = capacity.bodies;
        places = capacity.placesFor(handshake.getHttpURI().getPath());
        server = handshake.getComponents();
        pace = new CallerPace(handshake);
    }

    @Override
    public boolean add(int bytes) {
        long total = size + bytes;
        if (size == 0) {
            pace.begin(CallerPace.Turn.SEND_MESSAGE);
        }
        size = total;
        pace.moved(bytes);
        if (total <= CapacityShare.SMALL_BODY_BYTES) {
            return true;
        }
        boolean granted = bodies.take(pace, total);
        holds = granted;
        return granted;
    }

    @Override
    public void inTurn(Runnable work, Consumer<Failure> refusal) {
        pace.rest();
        if (places.take()) {
            runInPlace(work);
        } else {
            places.await(
                    server,
                    () -> runInPlace(work),
                    () -> refusal.accept(Capacity.exceeded(ConcurrencyLimit.ALL_TAKEN)));
        }
    }

    private void runInPlace(Runnable work) {
        try {
            work.run();
        } finally {
            places.leave();
        }
    }

    @Override
    public void release() {
        if (holds) {
            holds = false;
            bodies.release(pace);
        }
        size = 0;
    }
}
