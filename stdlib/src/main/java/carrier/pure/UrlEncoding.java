package carrier.pure;

import carrier.value.Limits;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Percent-encodes text, so that it stays one segment of a path or one value of a query. */
public final class UrlEncoding {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private static final Pattern NOT_IN_A_URL = Pattern.compile("[^-A-Za-z0-9._~!$&'()*+,;=:@/?%]|%(?![0-9A-Fa-f]{2})");

    private UrlEncoding() {}

    /** Encodes only what a path and its query cannot hold. */
    public static String repair(String target) {
        return NOT_IN_A_URL.matcher(target).replaceAll(match -> encode(match.group()));
    }

    public static String encode(String text) {
        return append("", text, new StringBuilder()).toString();
    }

    static StringBuilder append(String separator, String text, StringBuilder url) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        long length = (long) url.length() + separator.length();
        for (byte unit : bytes) {
            length += isUnreserved(unit) ? 1 : "%XX".length();
        }
        Limits.checkStringLength(length);
        url.append(separator);
        for (byte unit : bytes) {
            if (isUnreserved(unit)) {
                url.append((char) unit);
            } else {
                url.append('%').append(HEX.toHexDigits(unit));
            }
        }
        return url;
    }

    private static boolean isUnreserved(byte unit) {
        return unit > 0 && (Character.isLetterOrDigit(unit) || "-._~".indexOf(unit) >= 0);
    }
}
