package carrier.http.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.value.RecordValue;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An event as subscribers get it. It is encoded once, and they all share the bytes. */
public final class Notice {
    private static final String BLOCK_END = "\n\n";

    private final long position;
    private final String name;
    private final RecordValue value;
    private final Parcel block;
    private final int dataLength;
    private @Nullable Parcel message;

    /** {@code data} is compact JSON, which has no line break, so one {@code data} line holds it. */
    public Notice(long position, String name, RecordValue value, byte[] data) {
        this.position = position;
        this.name = name;
        this.value = value;
        this.block = wrap("id: " + position + "\nevent: " + name + "\ndata: ", ByteBuffer.wrap(data), BLOCK_END);
        this.dataLength = data.length;
    }

    public RecordValue value() {
        return value;
    }

    /** For Server-Sent Events. */
    Parcel block() {
        return block;
    }

    /** For a WebSocket. An event's name needs no escape. */
    synchronized Parcel message() {
        if (message == null) {
            ByteBuffer data = block.buffer().slice(block.size() - BLOCK_END.length() - dataLength, dataLength);
            message = wrap("{\"id\":\"" + position + "\",\"event\":\"" + name + "\",\"data\":", data, "}");
        }
        return message;
    }

    private static Parcel wrap(String before, ByteBuffer data, String after) {
        byte[] head = before.getBytes(UTF_8);
        return new Parcel(ByteBuffer.allocate(head.length + data.remaining() + after.length())
                .put(head)
                .put(data)
                .put(after.getBytes(UTF_8))
                .array());
    }
}
