package carrier.http;

import java.time.Duration;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/**
 * Drops the rest of a body for a while after its answer, with no thread. Many clients send all before they read, and lose
 * the answer if the socket closes first.
 */
final class BodyDrain implements Runnable {
    private static final Duration LONGEST = Duration.ofSeconds(5);

    private final Request request;
    private final Runnable done;
    private final long deadline = System.nanoTime() + LONGEST.toNanos();

    BodyDrain(Request request, Runnable done) {
        this.request = request;
        this.done = done;
    }

    @Override
    public void run() {
        for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
            Content.Chunk chunk = request.read();
            if (chunk == null) {
                // The idle timeout ends the demand, and the connection serves no further request.
                request.getConnectionMetaData()
                        .getConnection()
                        .getEndPoint()
                        .setIdleTimeout(1 + Duration.ofNanos(left).toMillis());
                request.demand(this);
                return;
            }
            chunk.release();
            if (chunk.isLast() || Content.Chunk.isFailure(chunk)) {
                break;
            }
        }
        done.run();
    }
}
