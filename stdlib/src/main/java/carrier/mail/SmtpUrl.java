package carrier.mail;

import carrier.diagnostic.Refusal;
import carrier.postgres.UrlText;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What {@code SMTP_URL} says. No message quotes it: in a URL that cannot be read, any part might be the password.
 *
 * @param tls whether the connection is encrypted from its first byte
 */
record SmtpUrl(
        boolean tls,
        String host,
        int port,
        @Nullable String user,
        @Nullable String password) {
    static final String FORM = "smtp://user:password@host:587 (or smtps://, for TLS from the start)";

    private static final int MAX_PORT = 65_535;

    /** A raw user or password may hold an {@code @}, so the login ends at the last. */
    private static final Pattern URL = Pattern.compile("(?i)smtp(?<tls>s)?://(?:(?<user>[^:]+):(?<password>.+)@)?"
            + "(?:\\[(?<address>[\\da-f:.]+)]|(?<name>[\\w.-]+))(?::(?<port>\\d{1,5}))?/?");

    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(?:\\.\\d{1,3}){3}|::1");

    static SmtpUrl parse(String text) {
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            throw new Refusal("SMTP_URL cannot be read; write it as " + FORM + ".");
        }
        boolean tls = url.group("tls") != null;
        String user = url.group("user");
        String usualPort = tls ? "465" : user == null ? "25" : "587";
        int port = Integer.parseInt(Objects.requireNonNullElse(url.group("port"), usualPort));
        if (port < 1 || port > MAX_PORT) {
            throw new Refusal("The port in SMTP_URL is not a number from 1 to 65535; write the URL as " + FORM + ".");
        }
        return new SmtpUrl(
                tls,
                Objects.requireNonNullElse(url.group("address"), url.group("name")),
                port,
                user == null ? null : UrlText.decode(user),
                user == null ? null : UrlText.decode(url.group("password")));
    }

    /** Whether a server that does not offer STARTTLS is refused, so that no password crosses a network in the clear. */
    boolean requiresStartTls() {
        return !tls && user != null && !LOOPBACK.matcher(host).matches();
    }

    @Override
    public String toString() {
        return "SMTP_URL";
    }
}
