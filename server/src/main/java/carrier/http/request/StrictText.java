package carrier.http.request;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads a caller's bytes as text, and never repairs them. */
public final class StrictText {
    private StrictText() {}

    /** The text, or {@code null} if the bytes are not in that charset. */
    static @Nullable String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException mislabelled) {
            return null;
        }
    }

    public static @Nullable String utf8(byte[] bytes) {
        return decode(bytes, StandardCharsets.UTF_8);
    }
}
