package carrier.http.stream;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The bytes of one event on the wire. However many writes wait with it, its memory is counted once. */
final class Parcel {
    private final byte[] bytes;
    private final AtomicInteger holders = new AtomicInteger();

    Parcel(byte[] bytes) {
        this.bytes = bytes;
    }

    int size() {
        return bytes.length;
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes);
    }

    void hold(AtomicLong total) {
        if (holders.getAndIncrement() == 0) {
            total.addAndGet(bytes.length);
        }
    }

    void release(AtomicLong total) {
        if (holders.decrementAndGet() == 0) {
            total.addAndGet(-bytes.length);
        }
    }
}
