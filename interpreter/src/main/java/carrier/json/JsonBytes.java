package carrier.json;

import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a JSON document into text, refusing those that would silently become other characters. */
final class JsonBytes {
    private JsonBytes() {}

    static String decode(byte[] bytes, String subject) {
        Charset charset = charset(bytes, subject);
        String text = new String(bytes, charset);
        if (text.indexOf('\uFFFD') >= 0) {
            // Either the document holds the replacement character, or the quick decoding put it there.
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            try {
                return charset.newDecoder().decode(buffer).toString();
            } catch (CharacterCodingException malformed) {
                throw refusal(subject + " is not valid " + charset + " at byte " + (buffer.position() + 1));
            }
        }
        return text;
    }

    /** A document starts with a byte order mark or an ASCII character, so its first bytes tell. */
    private static Charset charset(byte[] bytes, String subject) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes.length >= 4 && ((bytes[0] | bytes[1]) == 0 || (bytes[2] | bytes[3]) == 0)) {
            throw refusal(subject + " is binary data or UTF-32");
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static Failure refusal(String cause) {
        return ProblemCode.BAD_REQUEST.failure(cause + "; send JSON in UTF-8");
    }
}
