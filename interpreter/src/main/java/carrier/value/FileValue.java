package carrier.value;

import carrier.types.FileType;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A {@code File}. Two are equal if their names, types and bytes are.
 *
 * @param sha256 the digest of the bytes, in lower-case hex
 */
public record FileValue(String name, String contentType, long size, String sha256, Source source)
        implements FileType.Sized {
    /** Where the bytes are. It may be opened many times, and by any thread. */
    @FunctionalInterface
    public interface Source {
        /** The bytes from an offset to the end. Between two reads, the stream holds nothing that others wait for. */
        InputStream open(long offset) throws IOException;
    }

    /** A file in the heap. It takes the array over, and cleans the name and the type. */
    public static FileValue of(String name, @Nullable String contentType, byte[] bytes) {
        return new FileValue(
                FileLabels.name(name),
                FileLabels.contentType(contentType),
                bytes.length,
                HexFormat.of().formatHex(Sha256.begin().digest(bytes)),
                offset -> new ByteArrayInputStream(bytes, (int) offset, bytes.length - (int) offset));
    }

    /** A value of {@link FileType#DESCRIPTION}. */
    public RecordValue description() {
        return new RecordValue(name, contentType, size);
    }

    /** All the bytes, for a caller that has bounded the size. */
    public byte[] bytes() {
        byte[] bytes = new byte[Math.toIntExact(size)];
        try (InputStream in = source.open(0)) {
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
                throw new EOFException("A file ended before its size");
            }
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileValue file
                && sha256.equals(file.sha256)
                && name.equals(file.name)
                && contentType.equals(file.contentType);
    }

    @Override
    public int hashCode() {
        return sha256.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
