package carrier.http.request;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads IP addresses as sockets and proxies write them. It never looks a name up. */
final class Addresses {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern V4 = Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3})(?::\\d{1,5})?");
    private static final String GROUPS = "([\\p{XDigit}:.]{2,45})(?:%[\\w.-]+)?";
    private static final Pattern V6 = Pattern.compile("\\[" + GROUPS + "](?::\\d{1,5})?|" + GROUPS);
    private static final int NETWORK_GROUPS = 4;

    private Addresses() {}

    /** The address in one spelling, with no port, brackets or zone; {@code null} if the text is none. */
    static @Nullable String plain(String text) {
        Matcher four = V4.matcher(text);
        if (four.matches()) {
            return four.group(1);
        }
        Matcher six = V6.matcher(text);
        if (!six.matches() || text.indexOf(':') < 0) {
            return null;
        }
        try {
            // In brackets it can only be a literal.
            return InetAddress.getByName("[" + Objects.requireNonNullElse(six.group(1), six.group(2)) + "]")
                    .getHostAddress();
        } catch (UnknownHostException malformed) {
            return null;
        }
    }

    /** What one customer holds of a {@link #plain} address: all of an IPv4 one, and the first 64 bits of an IPv6 one. */
    static String network(String address) {
        return address.indexOf(':') < 0
                ? address
                : Arrays.stream(address.split(":")).limit(NETWORK_GROUPS).collect(Collectors.joining(":"));
    }
}
