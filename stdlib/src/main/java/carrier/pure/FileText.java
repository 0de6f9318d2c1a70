package carrier.pure;

import carrier.value.Failure;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import carrier.value.Limits;
import carrier.value.ProblemCode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a file as editors and spreadsheets save text, and refuses what would come out as other characters. */
final class FileText {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String SAVE = "; save it as UTF-8";
    private static final String EXPORT = ", not text; save it as CSV or plain text in UTF-8";

    /** How a file starts, a byte for each character, and what it then is. */
    private static final Map<String, String> SIGNATURES = Map.of(
            "PK\3\4", "an Excel or OpenDocument file, or another ZIP archive",
            "\u00D0\u00CF\u0011\u00E0", "an Excel or Word file (.xls, .doc)",
            "%PDF-", "a PDF",
            "\u0089PNG", "a PNG image",
            "\u00FF\u00D8\u00FF", "a JPEG image",
            "\u001F\u008B", "a gzip archive");

    /** UTF-8's usual accents and punctuation, as Windows-1252 shows them. */
    private static final Pattern STRAY_UTF_8 = Pattern.compile("[ÂÃ][\\u00A0-\\u00BFŸœ–„‰]|â€");

    /** What no Western text has. */
    private static final Pattern OTHER_CODE_PAGE = Pattern.compile(String.join(
            "|",
            // A word of accents alone.
            "[À-ÿ]{5}|(?<![A-Za-zÀ-ÿ])[À-ÿ]{4}(?![A-Za-z])",
            // A sign or a capital inside a word.
            "[a-z][ŠŒŽŸ‚ƒ„ˆ˜]|Ÿ[a-z]|[A-Za-z][†‡‰‹¡¢¤¥¦¨¬¯±³¶¸¹¼¾¿][a-zà-ÿ]",
            // The pairs of bytes of Chinese, Japanese and Korean.
            "[À-ÿŠŒŽ][†‡‰¡¢£¤¥¦¨¬¯±³¶¸¹¼¾¿ƒˆ˜]|[¤¦¨¬¯¶¸¹¼¾ƒˆ˜][A-Za-zÀ-ÿ]|[à-öø-ÿ][À-ÖØ-Þ][^\\x00-\\x7F]",
            // Polish, Czech and Turkish letters.
            "[£¯³][a-zà-ÿ]{3}|ø[áéíì]|[a-z]ì[a-z]|[çÇüÜ][a-z]{0,20}[ðþý]|[ðþýÞÝ][a-z]{0,20}[çü]"));

    /** The controls that text has no use for. Old exports end in U+001A, and separate with U+001C to U+001F. */
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]");

    private final FileValue file;

    private FileText(FileValue file) {
        this.file = file;
    }

    static String of(FileValue file) {
        return new FileText(file).read();
    }

    private String read() {
        if (file.size() > Limits.STRING_LENGTH) {
            throw refusal("is larger than 16 MiB, which is the most that is read as text");
        }
        byte[] bytes = file.bytes();
        String start = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
        SIGNATURES.forEach((signature, kind) -> {
            if (start.startsWith(signature)) {
                throw refusal("is " + kind + EXPORT);
            }
        });
        Charset evident = evident(start, bytes);
        if (evident == null && isBinary(bytes)) {
            throw binary();
        }
        String text = evident == null ? unmarked(bytes) : strict(bytes, evident);
        if (evident != null && text.indexOf(0) >= 0) {
            throw binary();
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** A NUL never stands in text, and another control only astray. */
    private static boolean isBinary(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1);
        return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == 0)
                || CONTROL.matcher(head).results().count() > 1 + head.length() / 50;
    }

    /** The encoding that a byte order mark gives away, or the zeros of UTF-16. */
    private @Nullable Charset evident(String start, byte[] bytes) {
        if (start.startsWith("\u00FF\u00FE\0\0") || start.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
            return StandardCharsets.UTF_16;
        }
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return StandardCharsets.UTF_8;
        }
        Charset declared = declared();
        if (StandardCharsets.UTF_16LE.equals(declared) || StandardCharsets.UTF_16BE.equals(declared)) {
            return declared;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        // Spaces, digits and separators are a tenth of a text in any script, and each has its zero on the same side.
        int most = Math.max(zeros[0], zeros[1]);
        boolean wide = most > Math.max(1, bytes.length / 20) && most > 8 * Math.min(zeros[0], zeros[1]);
        return !wide ? null : zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Other encodings are next to never valid UTF-8 by chance, while a declared one is often a client's default. */
    private String unmarked(byte[] bytes) {
        Charset declared = declared();
        try {
            String text = decoded(ByteBuffer.wrap(bytes), StandardCharsets.UTF_8);
            // ASCII may be an encoding with escapes, such as ISO-2022-JP.
            return declared != null && text.indexOf('\u001B') >= 0 ? strict(bytes, declared) : text;
        } catch (CharacterCodingException other) {
            if (declared == null && FileLabels.charset(file.contentType()) != null) {
                throw refusal("declares a charset that is not known" + SAVE);
            }
            boolean western = declared == null
                    || declared.equals(StandardCharsets.US_ASCII)
                    || declared.equals(StandardCharsets.ISO_8859_1);
            return western ? guessed(bytes) : strict(bytes, Objects.requireNonNull(declared));
        }
    }

    private String guessed(byte[] bytes) {
        String text = new String(bytes, WESTERN);
        Matcher stray = STRAY_UTF_8.matcher(text);
        if (stray.find()) {
            throw refusal("is partly UTF-8, and partly damaged or in another encoding" + SAVE);
        }
        Matcher odd = OTHER_CODE_PAGE.matcher(text);
        int at = odd.find() ? odd.start() : text.indexOf('\uFFFD');
        if (at >= 0) {
            long line = text.substring(0, at + 1).lines().count();
            throw refusal("is in an encoding that is neither Unicode nor Windows-1252 (see line " + line + ")" + SAVE);
        }
        return text;
    }

    private @Nullable Charset declared() {
        String name = FileLabels.charset(file.contentType());
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : null;
    }

    private String strict(byte[] bytes, Charset charset) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            return decoded(buffer, charset);
        } catch (CharacterCodingException malformed) {
            throw refusal("is not valid " + charset + " at byte " + (buffer.position() + 1) + SAVE);
        }
    }

    /** A decoder takes two bytes more for each character, so it is asked only where something may have been replaced. */
    private static String decoded(ByteBuffer bytes, Charset charset) throws CharacterCodingException {
        String text = new String(bytes.array(), bytes.arrayOffset(), bytes.limit(), charset);
        return text.indexOf('\uFFFD') < 0
                ? text
                : charset.newDecoder().decode(bytes).toString();
    }

    private Failure binary() {
        return refusal("holds binary data" + EXPORT);
    }

    private Failure refusal(String cause) {
        return ProblemCode.VALIDATION_FAILED.failure("The file `" + file.name() + "` " + cause);
    }
}
