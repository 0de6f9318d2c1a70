package carrier.auth;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The flags of every cookie that the service sets, and the names of Carrier's own.
 *
 * @param secure whether they go only over HTTPS. Carrier's own then have the prefix that keeps other hosts from setting them
 */
public record Cookies(boolean secure) {
    public static final String HEADER = "Set-Cookie";

    private static final String SESSION = "carrier_session";
    private static final String SIGN_IN = "carrier_sign_in";
    private static final String HOST_ONLY = "__Host-";
    private static final Pattern RESERVED =
            Pattern.compile("(?:" + HOST_ONLY + ")?(?:" + SESSION + "|" + SIGN_IN + ")", Pattern.CASE_INSENSITIVE);

    public static boolean isReserved(String name) {
        return RESERVED.matcher(name).matches();
    }

    /** Whether a {@code Set-Cookie} is for one of Carrier's own. */
    public static boolean isOwn(String line) {
        return isReserved(line.substring(0, Math.max(0, line.indexOf('='))));
    }

    public String session() {
        return secure ? HOST_ONLY + SESSION : SESSION;
    }

    /** Ties a sign-in at a provider to the browser that began it. */
    String signIn() {
        return secure ? HOST_ONLY + SIGN_IN : SIGN_IN;
    }

    /** A {@code Set-Cookie} for a value that is encoded already. With no age, it lasts until the browser closes. */
    public String line(String name, String value, @Nullable Long maxAgeSeconds) {
        String age = maxAgeSeconds == null ? "" : "; Max-Age=" + Math.max(0, maxAgeSeconds);
        return name + "=" + value + age + "; Path=/; HttpOnly; SameSite=Lax" + (secure ? "; Secure" : "");
    }
}
