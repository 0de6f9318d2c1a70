package carrier.fuzz;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.diagnostic.Refusal;
import java.net.URLEncoder;
import java.util.List;

/** The URL of a server. It is only read: nothing connects. The input is tried as a whole URL, and as a password. */
public abstract class UrlFuzz implements FuzzTarget {
    private static final String MARK = "Zq7Xw";

    /**
     * What a URL was read as.
     *
     * @param shown all of it that may reach a log or an error
     */
    public record Read(String password, String shown) {}

    private final String scheme;

    protected UrlFuzz(String scheme) {
        this.scheme = scheme;
    }

    /** Reads a URL, or throws a {@link Refusal}. */
    protected abstract Read read(String url);

    /** Whether a URL with this raw password is also a whole other URL. */
    protected boolean isAmbiguous(String password) {
        return false;
    }

    @Override
    public List<String> words() {
        return List.of(scheme, "[::1]", "%40", "%2F", "%00", ":65536", ":0", "?host=", "&port=", "?password=");
    }

    @Override
    public boolean accepts(byte[] input) {
        String text = new String(input, UTF_8);
        String password = MARK + text + MARK;
        if (!text.contains("\0") && !text.contains("\uFFFD")) {
            String read = read(with(URLEncoder.encode(password, UTF_8).replace("+", "%20")))
                    .password();
            require(password.equals(read), "an encoded password changed", read);
        }
        try {
            String shown = read(with(password)).shown();
            require(!shown.contains(MARK) || isAmbiguous(password), "a part of the password is shown", shown);
        } catch (Refusal refusal) {
            require(!refusal.getMessage().contains(MARK), "a part of the password is in an error", refusal);
        }
        try {
            read(text);
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    private String with(String password) {
        return scheme + "user:" + password + "@localhost:1234/";
    }
}
