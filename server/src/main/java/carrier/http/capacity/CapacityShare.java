package carrier.http.capacity;

import carrier.value.Failure;
import java.io.IOException;
import java.time.Duration;
import org.eclipse.jetty.server.Request;

/** What one request holds of the server's {@link Capacity}. A small body that came whole and a small answer take none. */
public final class CapacityShare {
    public static final int SMALL_BODY_BYTES = 16 << 10;
    public static final int SMALL_ANSWER_BYTES = 16 << 10;

    private final Capacity capacity;
    private final ConcurrencyLimit places;
    private final CallerPace pace;
    private long bodyBytes;
    private boolean holdsAnswer;
    private boolean awaitsBody;

    public CapacityShare(Request request) {
        capacity = Capacity.of(request);
        places = capacity.placesFor(request.getHttpURI().getPath());
        pace = new CallerPace(request);
    }

    public CallerPace pace() {
        return pace;
    }

    /** Waits for more of the body, and leaves its place to others until {@link #received}. It may throw a 503. */
    public void awaitBody(Duration patience) throws IOException {
        if (!awaitsBody) {
            if (!capacity.senders.take(pace, 1)) {
                throw Capacity.exceeded(capacity.sizes.senders() + " bodies are arriving already");
            }
            awaitsBody = true;
            places.leave();
        }
        pace.awaitMore(patience);
    }

    /** Throws a 503 if what it held has gone to another request. */
    public void checkKept() {
        if (pace.isCut()) {
            throw Capacity.exceeded("The body came too slowly, and other requests needed its room");
        }
    }

    public void received() {
        pace.rest();
        if (awaitsBody) {
            awaitsBody = false;
            places.retake();
            capacity.senders.release(pace);
        }
    }

    /** Notes that its body takes this much of the heap by now, or throws a {@link Failure}. */
    public void holdBody(long bytes) {
        if (bytes > Math.max(SMALL_BODY_BYTES, bodyBytes)) {
            bodyBytes = bytes;
            if (!capacity.bodies.take(pace, bytes)) {
                throw Capacity.exceeded("The bodies of other requests fill their share of the heap");
            }
        }
    }

    /** Notes the size of its answer. A read may be refused for it, but a write has happened and is owed its answer. */
    public void holdAnswer(int bytes, boolean mayBeRefused) {
        // Only the answer is left of the request, and its body must not make it look like one that is arriving.
        releaseBody();
        holdsAnswer = true;
        if (!mayBeRefused) {
            capacity.answers.seize(pace, bytes);
        } else if (!capacity.answers.take(pace, bytes)) {
            throw Capacity.exceeded("The answers that are being sent fill their share of the heap");
        }
    }

    public void release() {
        pace.rest();
        releaseBody();
        if (holdsAnswer) {
            capacity.answers.release(pace);
        }
    }

    private void releaseBody() {
        if (bodyBytes > 0) {
            bodyBytes = 0;
            capacity.bodies.release(pace);
        }
    }
}
