package carrier.http.stream;

import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import org.jspecify.annotations.Nullable;

/**
 * A WebSocket. The next frame is asked for only when the last has been handled and answered, so messages run in order,
 * and a sender that is too fast waits in its own buffers.
 */
final class SocketLine implements Line, FrameHandler {
    private final Relay relay;
    private final EndPoint connection;
    private final MessageRoom room;
    private volatile @Nullable CoreSession session;
    private @Nullable ByteArrayOutputStream message;
    private @Nullable Failure fault;

    SocketLine(Relay relay, EndPoint connection, MessageRoom room) {
        this.room = room;
        this.relay = relay;
        this.connection = connection;
    }

    private CoreSession session() {
        return Objects.requireNonNull(session);
    }

    @Override
    public void onOpen(CoreSession opened, Callback callback) {
        session = opened;
        // Frames of any length arrive in pieces, which `collect` counts, and an event goes out as one frame.
        opened.setAutoFragment(true);
        opened.setMaxFrameSize(0);
        opened.setIdleTimeout(Duration.ZERO);
        callback.succeeded();
        relay.start(this);
        opened.demand();
    }

    @Override
    public void onFrame(Frame frame, Callback callback) {
        byte kind = frame.getOpCode();
        boolean whole = frame.isDataFrame() && frame.isFin();
        Frame pong = kind == OpCode.PING ? new Frame(OpCode.PONG, ByteBuffer.wrap(bytes(frame))) : null;
        if (frame.isDataFrame()) {
            collect(frame);
        }
        callback.succeeded();
        if (whole) {
            room.inTurn(() -> finish(this::handle), busy -> finish(() -> relay.refuse(busy)));
        } else if (kind != OpCode.CLOSE) {
            answer(pong);
        }
    }

    private void collect(Frame frame) {
        int most = relay.maxMessageBytes();
        if (message == null) {
            message = new ByteArrayOutputStream();
        }
        if (frame.getOpCode() == OpCode.BINARY) {
            fault = ProblemCode.BAD_REQUEST.failure("The message is binary; send JSON as text");
        } else if (fault == null && (long) message.size() + frame.getPayloadLength() > most) {
            fault = ProblemCode.TOO_LARGE.failure("The message is larger than " + most + " bytes");
            drop();
        } else if (fault == null && !room.add(frame.getPayloadLength())) {
            fault = ProblemCode.UNAVAILABLE
                    .failure("The server is too busy")
                    .withReason("Other messages and bodies fill their share of the heap");
            drop();
        } else if (fault == null) {
            message.writeBytes(bytes(frame));
        }
    }

    private void drop() {
        message = null;
        room.release();
    }

    private static byte[] bytes(Frame frame) {
        return frame.hasPayload() ? BufferUtil.toArray(frame.getPayload().slice()) : new byte[0];
    }

    private @Nullable String handle() {
        Failure refusal = fault;
        ByteArrayOutputStream text = message;
        return relay.receive(() -> {
            if (refusal != null) {
                throw refusal;
            }
            return Objects.requireNonNull(text).toByteArray();
        });
    }

    /** After a wait, Jetty is not there to close the socket if this throws. */
    private void finish(Supplier<@Nullable String> outcome) {
        try {
            String problem = outcome.get();
            fault = null;
            drop();
            answer(problem == null ? null : new Frame(OpCode.TEXT, "{\"error\":" + problem + "}"));
        } catch (RuntimeException | Error thrown) {
            drop();
            cut();
            throw thrown;
        }
    }

    private void answer(@Nullable Frame reply) {
        if (reply == null) {
            readOn();
        } else {
            session().sendFrame(reply, Callback.from(this::readOn, failure -> cut()), false);
        }
    }

    private void readOn() {
        if (session().isInputOpen()) {
            session().demand();
        }
    }

    @Override
    public void onError(Throwable cause, Callback callback) {
        // Jetty closes the socket next, with the code for what went wrong.
        callback.succeeded();
    }

    @Override
    public void onClosed(CloseStatus status, Callback callback) {
        room.release();
        relay.closed();
        callback.succeeded();
    }

    @Override
    public Parcel wrap(Notice notice) {
        return notice.message();
    }

    @Override
    public void send(List<Parcel> parcels, Callback sent) {
        for (int i = 0; i < parcels.size(); i++) {
            boolean more = i < parcels.size() - 1;
            session().sendFrame(new Frame(OpCode.TEXT, parcels.get(i).buffer()), more ? Callback.NOOP : sent, more);
        }
    }

    @Override
    public void beat(long position, Callback sent) {
        session().sendFrame(new Frame(OpCode.PING), sent, false);
    }

    @Override
    public void end(Ending why, long position) {
        String reason = "{\"reason\":\"" + why.reason + "\",\"last_event_id\":\"" + position + "\"}";
        session().close(why.code, reason, Callback.NOOP);
    }

    @Override
    public void cut() {
        relay.closed();
        connection.close();
    }
}
