package carrier.http.request;

import carrier.http.capacity.CallerPace;
import carrier.http.capacity.CapacityShare;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/** Takes in a request's body as it arrives. Unlike a stream that is given up, it can be taken up again where it was left. */
public final class BodyTransfer {
    /** How a transfer ended. */
    enum End {
        WHOLE,
        BROKEN,
        LATE
    }

    private static final int MOST_CHUNKS_SKIPPED = 16;

    private BodyTransfer() {}

    /** Hands the rest of the body to a sink, piece by piece. Each byte adds to the patience. It stops if the sink throws. */
    static End transfer(Exchange exchange, Duration patience, Duration perByte, Consumer<ByteBuffer> sink) {
        CapacityShare share = exchange.share();
        share.pace().begin(CallerPace.Turn.SEND);
        try {
            End end = transfer(exchange.request(), share, patience, perByte, sink);
            if (end != End.WHOLE) {
                share.checkKept();
            }
            return end;
        } finally {
            share.received();
        }
    }

    private static End transfer(
            Request request, CapacityShare share, Duration patience, Duration perByte, Consumer<ByteBuffer> sink) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            Content.Chunk chunk = next(request, share, deadline);
            if (Content.Chunk.isFailure(chunk)) {
                return chunk.getFailure() instanceof TimeoutException ? End.LATE : End.BROKEN;
            }
            deadline += perByte.toNanos() * chunk.remaining();
            share.pace().moved(chunk.remaining());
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
    public static boolean skipArrived(Request request) {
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

    private static Content.Chunk next(Request request, CapacityShare share, long deadline) {
        while (System.nanoTime() - deadline < 0) {
            share.checkKept();
            Content.Chunk chunk = request.read();
            if (chunk != null) {
                return chunk;
            }
            try {
                share.awaitBody(Duration.ofNanos(deadline - System.nanoTime()));
            } catch (IOException interrupted) {
                return Content.Chunk.from(interrupted);
            }
        }
        return Content.Chunk.from(new TimeoutException());
    }
}
