package carrier.http.request;

import carrier.value.Failure;
import carrier.value.FileValue;
import carrier.value.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/**
 * The uploads of one request, one after another in a temporary file. The file loses its name as it is opened, so nobody
 * else can read it and its bytes go with the process, however that ends.
 */
final class Spool implements AutoCloseable {
    private final FileChannel channel;
    private long size;

    Spool() {
        Path path = Path.of(System.getProperty("java.io.tmpdir"), "carrier-upload-" + UUID.randomUUID());
        FileAttribute<?>[] ownerOnly =
                path.getFileSystem().supportedFileAttributeViews().contains("posix")
                        ? new FileAttribute<?>[] {
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                        }
                        : new FileAttribute<?>[0];
        try {
            channel = FileChannel.open(
                    path,
                    Set.of(
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE),
                    ownerOnly);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    long size() {
        return size;
    }

    void append(ByteBuffer piece) {
        try {
            while (piece.hasRemaining()) {
                size += channel.write(piece);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** The bytes from a start up to those that were appended last. */
    FileValue.Source since(long start) {
        long end = size;
        return offset -> new Stretch(start + offset, end);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Failure unwritable(IOException cause) {
        return ProblemCode.UNAVAILABLE
                .failure("The server cannot take an upload at the moment")
                .withReason("The temporary folder (java.io.tmpdir) is full or cannot be written: " + cause);
    }

    private final class Stretch extends InputStream {
        /** The JDK reads through a native buffer of the size that is asked for, which each thread then keeps. */
        private static final int MOST_AT_ONCE = 64 << 10;

        private final long end;
        private long at;

        Stretch(long at, long end) {
            this.at = at;
            this.end = end;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (at >= end) {
                return length == 0 ? 0 : -1;
            }
            int wanted = (int) Math.min(Math.min(length, MOST_AT_ONCE), end - at);
            int read = channel.read(ByteBuffer.wrap(into, offset, wanted), at);
            at += Math.max(read, 0);
            return read;
        }
    }
}
