package carrier.http.stream;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;

/** Server-Sent Events. An {@code id} with no data moves the point that a browser resumes from, and fires nothing. */
final class EventSourceLine implements Line {
    /** Small events are copied together up to this size, which saves calls to the system. */
    private static final int JOINED_BYTES = 8 << 10;

    private static final int RECONNECT_MILLIS = 1000;

    private final Response response;
    private final Callback completion;
    private final EndPoint connection;
    private final Runnable onClosed;
    private boolean closed;

    EventSourceLine(Request request, Response response, Callback completion, Runnable onClosed) {
        this.response = response;
        this.completion = completion;
        this.connection = request.getConnectionMetaData().getConnection().getEndPoint();
        this.onClosed = onClosed;
        HttpFields.Mutable headers = response.getHeaders();
        headers.remove(HttpHeader.CONTENT_LENGTH);
        // No request can follow, since what arrives from now on is read here and dropped.
        headers.put(HttpFields.CONNECTION_CLOSE);
        if (request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_1) {
            headers.put(HttpHeader.TRANSFER_ENCODING, HttpHeaderValue.CHUNKED);
        }
    }

    /** Sends the headers, with the position that the stream starts from. */
    void open(long position, Runnable then) {
        write(
                false,
                BufferUtil.toBuffer("retry: " + RECONNECT_MILLIS + "\nid: " + position + "\n\n"),
                Callback.from(
                        () -> {
                            then.run();
                            awaitHangUp();
                        },
                        failure -> cut()));
    }

    /** Jetty does not read while a response is open, so it would miss that an idle subscriber has left. */
    private void awaitHangUp() {
        connection.tryFillInterested(Callback.from(this::onReadable, failure -> cut()));
    }

    private void onReadable() {
        try {
            if (connection.fill(BufferUtil.allocate(JOINED_BYTES)) < 0) {
                cut();
            } else {
                awaitHangUp();
            }
        } catch (IOException reset) {
            cut();
        }
    }

    @Override
    public Parcel wrap(Notice notice) {
        return notice.block();
    }

    @Override
    public void send(List<Parcel> parcels, Callback sent) {
        new Sending(parcels, sent).iterate();
    }

    @Override
    public void beat(long position, Callback sent) {
        write(false, BufferUtil.toBuffer(": alive\nid: " + position + "\n\n"), sent);
    }

    @Override
    public void end(Ending why, long position) {
        write(
                true,
                BufferUtil.toBuffer(": " + why.reason + "\nid: " + position + "\n\n"),
                Callback.from(() -> close(completion::succeeded), failure -> cut()));
    }

    @Override
    public void cut() {
        close(() -> completion.failed(new EofException("The stream was cut")));
    }

    /** Jetty takes a response apart once it is complete, so no write may start after that. */
    private synchronized void write(boolean last, ByteBuffer bytes, Callback written) {
        if (closed) {
            written.failed(new EofException("The stream has closed"));
        } else {
            response.write(last, bytes, written);
        }
    }

    private void close(Runnable complete) {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        onClosed.run();
        connection.close();
        complete.run();
    }

    /** Writes parcels one after another, without recursion when the writes complete at once. */
    private final class Sending extends IteratingCallback {
        private final List<Parcel> parcels;
        private final Callback sent;
        private int next;

        Sending(List<Parcel> parcels, Callback sent) {
            this.parcels = parcels;
            this.sent = sent;
        }

        @Override
        protected Action process() {
            if (next == parcels.size()) {
                return Action.SUCCEEDED;
            }
            int first = next;
            int size = parcels.get(next++).size();
            while (next < parcels.size() && size + parcels.get(next).size() <= JOINED_BYTES) {
                size += parcels.get(next++).size();
            }
            write(false, next == first + 1 ? parcels.get(first).buffer() : join(first, size), this);
            return Action.SCHEDULED;
        }

        private ByteBuffer join(int first, int size) {
            ByteBuffer joined = ByteBuffer.allocate(size);
            parcels.subList(first, next).forEach(parcel -> joined.put(parcel.buffer()));
            return joined.flip();
        }

        @Override
        protected void onCompleteSuccess() {
            sent.succeeded();
        }

        @Override
        protected void onCompleteFailure(Throwable cause) {
            sent.failed(cause);
        }
    }
}
