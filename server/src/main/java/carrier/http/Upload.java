package carrier.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Blocker;

/** Takes in a request's body as it arrives. Unlike a stream that is given up, it can be taken up again where it was left. */
final class Upload {
    /** How a transfer ended. */
    enum End {
        WHOLE,
        BROKEN,
        LATE
    }

    private static final int MOST_CHUNKS_SKIPPED = 16;
    private static final Duration LINGER = Duration.ofSeconds(5);

    private Upload() {}

    /** Hands the rest of the body to a sink, piece by piece. Each byte adds to the patience. It stops if the sink throws. */
    static End transfer(Request request, Duration patience, Duration perByte, Consumer<ByteBuffer> sink) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            Content.Chunk chunk = next(request, deadline);
            if (Content.Chunk.isFailure(chunk)) {
                return chunk.getFailure() instanceof TimeoutException ? End.LATE : End.BROKEN;
            }
            deadline += perByte.toNanos() * chunk.remaining();
            try {
                sink.accept(chunk.getByteBuffer());
            } finally {
                chunk.release();
            }
            if (chunk.isLast()) {
                return End.WHOLE;
            }
        }
    }

    /** Drops what has arrived of the body without waiting, and tells whether that was all of it. */
    static boolean skipArrived(Request request) {
        for (int i = 0; i < MOST_CHUNKS_SKIPPED; i++) {
            Content.Chunk chunk = request.read();
            if (chunk == null || Content.Chunk.isFailure(chunk)) {
                return false;
            }
            chunk.release();
            if (chunk.isLast()) {
                return true;
            }
        }
        return false;
    }

    /** Drops the rest for a while. Many clients send all before they read, and lose the answer if the socket closes first. */
    static void linger(Request request) {
        transfer(request, LINGER, Duration.ZERO, dropped -> {});
    }

    private static Content.Chunk next(Request request, long deadline) {
        while (System.nanoTime() - deadline < 0) {
            Content.Chunk chunk = request.read();
            if (chunk != null) {
                return chunk;
            }
            try {
                awaitMore(request, Duration.ofNanos(deadline - System.nanoTime()));
            } catch (IOException interrupted) {
                return Content.Chunk.from(interrupted);
            }
        }
        return Content.Chunk.from(new TimeoutException());
    }

    /** A demand cannot be withdrawn, but the connection's idle timeout ends it. */
    private static void awaitMore(Request request, Duration patience) throws IOException {
        EndPoint connection = request.getConnectionMetaData().getConnection().getEndPoint();
        long idleTimeout = connection.getIdleTimeout();
        try (Blocker.Runnable arrival = Blocker.runnable()) {
            request.demand(arrival);
            connection.setIdleTimeout(Math.min(idleTimeout, Math.max(1, patience.toMillis())));
            arrival.block();
        } finally {
            connection.setIdleTimeout(idleTimeout);
        }
    }
}
