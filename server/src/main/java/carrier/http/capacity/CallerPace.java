package carrier.http.capacity;

import java.io.IOException;
import java.time.Duration;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Blocker;

/** How well a caller keeps up with sending its body or reading its answer, and the means to cut it off. */
public final class CallerPace {
    /** A caller keeps up at 10 kB a second. */
    public static final Duration PER_BYTE = Duration.ofSeconds(1).dividedBy(10_000);

    /** How long a pause an earlier burst pays for. */
    private static final long MOST_CREDIT_NANOS = Duration.ofSeconds(1).toNanos();

    /** What the caller is to do. */
    public enum Turn {
        NONE,
        SEND,
        SEND_MESSAGE,
        READ
    }

    private final Request request;
    private final EndPoint connection;
    private volatile Turn turn = Turn.NONE;
    private volatile long paidUntil;
    private volatile boolean cut;
    private boolean awaited;

    CallerPace(Request request) {
        this.request = request;
        this.connection = request.getConnectionMetaData().getConnection().getEndPoint();
    }

    public void begin(Turn next) {
        paidUntil = System.nanoTime();
        turn = next;
    }

    void rest() {
        turn = Turn.NONE;
    }

    public void moved(int bytes) {
        long now = System.nanoTime();
        paidUntil = now + Math.min(MOST_CREDIT_NANOS, paidUntil - now + bytes * PER_BYTE.toNanos());
    }

    /** The nanoseconds by which it is behind; the least there are if nothing is asked of it. */
    long lag(long now) {
        return turn == Turn.NONE ? Long.MIN_VALUE : now - paidUntil;
    }

    /** The sender of a body is no longer waited for, and can still be told so. Any other loses its connection. */
    void cut() {
        cut = true;
        if (turn == Turn.READ || turn == Turn.SEND_MESSAGE) {
            connection.close();
        } else {
            stopAwaiting();
        }
    }

    boolean isCut() {
        return cut;
    }

    /** Blocks until there may be more of the body. A demand cannot be withdrawn, but the connection's idle timeout ends it. */
    void awaitMore(Duration patience) throws IOException {
        long idleTimeout = connection.getIdleTimeout();
        try (Blocker.Runnable arrival = Blocker.runnable()) {
            request.demand(arrival);
            synchronized (this) {
                awaited = true;
                connection.setIdleTimeout(cut ? 1 : Math.min(idleTimeout, Math.max(1, patience.toMillis())));
            }
            arrival.block();
        } finally {
            synchronized (this) {
                awaited = false;
                connection.setIdleTimeout(idleTimeout);
            }
        }
    }

    private synchronized void stopAwaiting() {
        if (awaited) {
            connection.setIdleTimeout(1);
        }
    }
}
