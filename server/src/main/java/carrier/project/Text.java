package carrier.project;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A file's text. If the file is not UTF-8 there is a fault, and the source is the best guess at what was meant, so that
 * other files still find what it declares.
 */
record Text(Source source, @Nullable Diagnostic fault) {
    static Text decode(String path, ByteBuffer bytes) {
        Charset wide = wideEncoding(bytes);
        if (wide != null) {
            Source guess = new Source(path, wide.decode(bytes.duplicate()).toString());
            return misencoded(guess, 0, "the file is " + wide.name() + ", not UTF-8");
        }
        ByteBuffer rest = bytes.duplicate();
        CharBuffer valid = CharBuffer.allocate(rest.remaining());
        boolean broken =
                StandardCharsets.UTF_8.newDecoder().decode(rest, valid, true).isError();
        Source start = new Source(path, valid.flip().toString());
        if (!broken) {
            return new Text(start, null);
        }
        String culprit = HexFormat.of().withUpperCase().toHexDigits(rest.get(rest.position()));
        Source guess =
                new Source(path, start.text() + Charset.forName("windows-1252").decode(rest));
        return misencoded(guess, start.text().length(), "the file is not UTF-8: it has the stray byte 0x" + culprit);
    }

    static Text unreadable(String path, String reason) {
        Source empty = new Source(path, "");
        return faulty(
                "unreadable-file",
                new Span(empty, 0, 0),
                "`" + path + "` cannot be read: " + reason,
                "make it readable, or move it out of the project");
    }

    private static Text misencoded(Source guess, int offset, String message) {
        Span span = new Span(guess, offset, Math.min(offset + 1, guess.text().length()));
        return faulty("invalid-encoding", span, message, "save it with the encoding UTF-8");
    }

    private static Text faulty(String code, Span span, String message, String help) {
        return new Text(span.source(), new Diagnostic(Diagnostic.Severity.ERROR, code, message, span, help));
    }

    /** Knows UTF-16 and UTF-32 by their byte-order marks, or by the zero bytes around an ASCII first character. */
    private static @Nullable Charset wideEncoding(ByteBuffer bytes) {
        if (bytes.limit() >= Integer.BYTES) {
            int first = bytes.getInt(0);
            if (isFirstCharacter(first)) {
                return Charset.forName("UTF-32BE");
            }
            if (isFirstCharacter(Integer.reverseBytes(first))) {
                return Charset.forName("UTF-32LE");
            }
        }
        if (bytes.limit() < Character.BYTES) {
            return null;
        }
        char first = bytes.getChar(0);
        if (isFirstCharacter(first)) {
            return StandardCharsets.UTF_16BE;
        }
        return isFirstCharacter(Character.reverseBytes(first)) ? StandardCharsets.UTF_16LE : null;
    }

    private static boolean isFirstCharacter(int codePoint) {
        return codePoint == 0xFEFF || (codePoint > 0 && codePoint < 0x80);
    }
}
