package carrier.postgres;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Reads the URL of a server as people paste it into a variable. */
public final class UrlText {
    private UrlText() {}

    /** The text without the quotes that a shell would have removed. */
    public static String unquote(String text) {
        return text.matches("(?s)([\"']).*\\1")
                ? text.substring(1, text.length() - 1).strip()
                : text;
    }

    /** Text that is not valid percent-encoded UTF-8 was never encoded, and stands for itself. */
    public static String decode(String text) {
        if (Pattern.compile("%(?!\\p{XDigit}{2})").matcher(text).find()) {
            return text;
        }
        String decoded = URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        return decoded.contains("\uFFFD") || decoded.contains("\0") ? text : decoded;
    }
}
