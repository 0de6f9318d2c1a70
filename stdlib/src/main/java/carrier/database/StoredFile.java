package carrier.database;

import carrier.value.Failure;
import carrier.value.FileValue;
import carrier.value.ProblemCode;
import carrier.value.Values;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.UUID;

/**
 * The bytes of a file in the database, read a chunk to a statement. They never change under their id, so a reader gets
 * the file that its row had, or a failure. Whoever has the id has read that row, and so the chunks need no policy.
 *
 * @param work the one that read the row. Its open transaction may be alone in seeing the bytes
 */
record StoredFile(UUID id, long size, Work work) implements FileValue.Source {
    private static final Duration CHUNK_TIMEOUT = Duration.ofSeconds(30);
    private static final String CHUNK =
            "select start, bytes from carrier.file_chunks where file = ? and start <= ? order by start desc limit 1";

    static Failure gone() {
        return ProblemCode.CONFLICT.failure("The file was replaced or deleted after its row was read");
    }

    @Override
    public InputStream open(long offset) {
        return new Chunks(offset);
    }

    private ByteBuffer chunkAt(long offset) {
        if (work.inTransaction()) {
            return chunkAt(offset, work);
        }
        // A download outlasts its request's unit of work, and its deadline.
        try (Work own = work.apart(CHUNK_TIMEOUT)) {
            return chunkAt(offset, own);
        }
    }

    private ByteBuffer chunkAt(long offset, Work reader) {
        ByteBuffer chunk = reader.first(
                Query.read(CHUNK, Bind.uuid(id), Bind.integer(offset)).asPrivileged(), row -> {
                    byte[] bytes = Values.as(byte[].class, row.get(1, ColumnCodec.BYTES));
                    return ByteBuffer.wrap(bytes).position((int) Math.min(bytes.length, offset - row.integer(0)));
                });
        if (chunk == null || !chunk.hasRemaining()) {
            throw gone();
        }
        return chunk;
    }

    private final class Chunks extends InputStream {
        private long offset;
        private ByteBuffer chunk = ByteBuffer.allocate(0);

        Chunks(long offset) {
            this.offset = offset;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] into, int from, int length) {
            if (length == 0) {
                return 0;
            }
            if (offset >= size) {
                return -1;
            }
            if (!chunk.hasRemaining()) {
                chunk = chunkAt(offset);
            }
            int taken = Math.min(length, chunk.remaining());
            chunk.get(into, from, taken);
            offset += taken;
            return taken;
        }
    }
}
