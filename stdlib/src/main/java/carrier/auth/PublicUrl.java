package carrier.auth;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where browsers reach the service, from {@code PUBLIC_URL}.
 *
 * @param origin as a browser sends it
 * @param base the origin and any path that a proxy puts before the service's, with no slash at the end
 */
public record PublicUrl(String origin, String base) {
    static final String VARIABLE = "PUBLIC_URL";

    private static final Pattern LOOPBACK = Pattern.compile("(?:localhost|127(?:\\.\\d+){3}|\\[::1])(?::\\d+)?");

    static @Nullable PublicUrl read(Environment environment) {
        String text = environment.stripped(VARIABLE);
        if (text.isEmpty()) {
            return null;
        }
        URI url = ProviderHttp.url(text);
        if (url == null || url.getRawUserInfo() != null || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new Refusal(VARIABLE + " must be the address that browsers reach the service at, with no user or"
                    + " query, such as https://app.example.com.");
        }
        String origin = asBrowsersSend(url.getScheme() + "://" + url.getRawAuthority());
        return new PublicUrl(origin, origin + url.getRawPath().replaceFirst("/+$", ""));
    }

    /** An origin in lower case, and without the port if that is its scheme's usual one. */
    public static String asBrowsersSend(String origin) {
        return origin.toLowerCase(Locale.ROOT).replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
    }

    /** Whether a host, with or without its port, is this machine, where plain HTTP is as safe as HTTPS. */
    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }
}
