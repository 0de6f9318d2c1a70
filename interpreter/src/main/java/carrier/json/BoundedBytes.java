package carrier.json;

import carrier.value.Limits;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** A buffer that refuses to fill the heap: values share parts, so their JSON can be far larger than they are. */
final class BoundedBytes extends ByteArrayOutputStream {
    private static final int MOST_BYTES = 32 << 20;

    BoundedBytes() {
        // A generator hands over its own buffer whole, so a small document is allocated once, at its size.
        super(0);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        int needed = count + length;
        if (needed > MOST_BYTES) {
            throw Limits.tooLarge("JSON would be larger than 32 MiB");
        }
        if (needed > buf.length) {
            buf = Arrays.copyOf(buf, Math.min(Math.max(needed, 2 * buf.length), MOST_BYTES));
        }
        super.write(bytes, offset, length);
    }
}
