package carrier.http.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads and writes the {@code %} escapes of a URL. Unlike the JDK's decoder it never repairs what it cannot read. */
public final class PercentEncoding {
    /** The field error for text that {@link #decode} refuses. */
    public static final String MALFORMED = "must be percent-encoded UTF-8 with no NUL; write a percent sign as %25";

    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    private PercentEncoding() {}

    /** The text, or {@code null} if it has a broken escape, a NUL or bytes that are not UTF-8. */
    public static @Nullable String decode(String encoded) {
        // Jetty leaves the replacement character where a URL had raw bytes that are not UTF-8.
        if (encoded.indexOf('\uFFFD') >= 0) {
            return null;
        }
        String text = encoded.indexOf('%') < 0 ? encoded : unescape(encoded.getBytes(UTF_8));
        return text == null || text.indexOf('\0') >= 0 ? null : text;
    }

    /** The text with all that is beyond ASCII escaped. */
    public static String encodeBeyondAscii(String text) {
        return encode(text, unit -> unit >= 0);
    }

    /** The text with all but visible ASCII escaped, and these characters too. */
    public static String encode(String text, String unsafe) {
        return encode(text, unit -> unit > ' ' && unit <= '~' && unsafe.indexOf(unit) < 0);
    }

    private static String encode(String text, IntPredicate kept) {
        StringBuilder ascii = new StringBuilder(text.length());
        for (byte unit : text.getBytes(UTF_8)) {
            if (kept.test(unit)) {
                ascii.append((char) unit);
            } else {
                ESCAPES.formatHex(ascii, new byte[] {unit});
            }
        }
        return ascii.toString();
    }

    private static @Nullable String unescape(byte[] encoded) {
        byte[] bytes = unescaped(encoded);
        return bytes == null ? null : StrictText.utf8(bytes);
    }

    /** The bytes, or {@code null} if an escape is broken. */
    static byte @Nullable [] unescaped(byte[] encoded) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(encoded.length);
        int at = 0;
        while (at < encoded.length) {
            if (encoded[at] != '%') {
                bytes.write(encoded[at++]);
            } else if (at + 2 < encoded.length
                    && HexFormat.isHexDigit(encoded[at + 1])
                    && HexFormat.isHexDigit(encoded[at + 2])) {
                bytes.write(HexFormat.fromHexDigit(encoded[at + 1]) << 4 | HexFormat.fromHexDigit(encoded[at + 2]));
                at += 3;
            } else {
                return null;
            }
        }
        return bytes.toByteArray();
    }
}
