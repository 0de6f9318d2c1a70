package carrier.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/** Takes in a request's body as it arrives. Unlike a stream that is given up, it can be taken up again where it was left. */
final class Upload {
    /** How a transfer ended. */
    enum End {
        WHOLE,
        BROKEN,
        LATE
    }

    private static final int MOST_CHUNKS_SKIPPED = 16;

    private Upload() {}

    /** Hands the rest of the body to a sink, piece by piece. Each byte adds to the patience. It stops if the sink throws. */
    static End transfer(Exchange exchange, Duration patience, Duration perByte, Consumer<ByteBuffer> sink) {
        Holdings holdings = exchange.holdings();
        holdings.pace().begin(Pace.Turn.SEND);
        try {
            End end = transfer(exchange.request(), holdings, patience, perByte, sink);
            if (end != End.WHOLE) {
                holdings.checkKept();
            }
            return end;
        } finally {
            holdings.received();
        }
    }

    private static End transfer(
            Request request, Holdings holdings, Duration patience, Duration perByte, Consumer<ByteBuffer> sink) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            Content.Chunk chunk = next(request, holdings, deadline);
            if (Content.Chunk.isFailure(chunk)) {
                return chunk.getFailure() instanceof TimeoutException ? End.LATE : End.BROKEN;
            }
            deadline += perByte.toNanos() * chunk.remaining();
            holdings.pace().moved(chunk.remaining());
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

    private static Content.Chunk next(Request request, Holdings holdings, long deadline) {
        while (System.nanoTime() - deadline < 0) {
            holdings.checkKept();
            Content.Chunk chunk = request.read();
            if (chunk != null) {
                return chunk;
            }
            try {
                holdings.awaitBody(Duration.ofNanos(deadline - System.nanoTime()));
            } catch (IOException interrupted) {
                return Content.Chunk.from(interrupted);
            }
        }
        return Content.Chunk.from(new TimeoutException());
    }
}
