package carrier.endpoint;

import java.util.regex.Pattern;

/** What HTTP allows as the name of a header, in a response and in a call to another service alike. */
public final class HeaderNames {
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");

    private HeaderNames() {}

    public static boolean isValid(String name) {
        return TOKEN.matcher(name).matches();
    }
}
