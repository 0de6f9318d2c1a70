package carrier.fetch;

import carrier.fetch.Fetcher.Fetched;
import carrier.fetch.Fetcher.Outcome;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One answer as it arrives. A body that is not kept is still counted, and read so that its connection can be used again. */
final class Intake implements AutoCloseable {
    /** A body takes no shared room for its first bytes, so that small answers get through among large ones. */
    private static final int FREE_BYTES = 64 << 10;

    private final int mostBytes;
    private final Semaphore room;
    private HttpResponse.@Nullable ResponseInfo head;
    private @Nullable ByteArrayBuilder body;
    private Outcome outcome = Outcome.READ;
    private long received;
    private int roomTaken;

    Intake(int mostBytes, Semaphore room) {
        this.mostBytes = mostBytes;
        this.room = room;
    }

    synchronized HttpResponse.BodySubscriber<@Nullable Void> begin(HttpResponse.ResponseInfo info, boolean keepsBody) {
        head = info;
        body = keepsBody ? new ByteArrayBuilder() : null;
        return HttpResponse.BodySubscribers.ofByteArrayConsumer(chunk -> chunk.ifPresent(this::take));
    }

    private synchronized void take(byte[] bytes) {
        received += bytes.length;
        if (received > mostBytes) {
            drop(Outcome.TOO_LARGE);
            throw new UncheckedIOException(new IOException("The body is past its limit"));
        }
        if (body == null) {
            return;
        }
        int needed = received > FREE_BYTES ? bytes.length : 0;
        if (room.tryAcquire(needed)) {
            roomTaken += needed;
            body.write(bytes);
        } else {
            drop(Outcome.NO_ROOM);
        }
    }

    private void drop(Outcome why) {
        outcome = why;
        close();
    }

    /** Whether the rest of the body, which did not come, would have changed nothing. */
    synchronized boolean isConclusive(boolean wholeErrors) {
        return head != null
                && (outcome == Outcome.TOO_LARGE || (!wholeErrors && !Fetcher.isSuccess(head.statusCode())));
    }

    synchronized Fetched result() {
        HttpResponse.ResponseInfo info = Objects.requireNonNull(head);
        return new Fetched(info.statusCode(), info.headers(), outcome, body == null ? new byte[0] : body.toByteArray());
    }

    @Override
    public synchronized void close() {
        body = null;
        room.release(roomTaken);
        roomTaken = 0;
    }
}
