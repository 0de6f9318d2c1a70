package carrier.cache;

import carrier.diagnostic.Refusal;
import carrier.postgres.UrlText;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code REDIS_URL} says. No message quotes it: in a URL that cannot be read, any part might be the password. */
record RedisUrl(
        boolean tls,
        String host,
        int port,
        @Nullable String user,
        @Nullable String password,
        int database) {
    private static final String FORM = "redis://user:password@host:6379/0, or with rediss:// for TLS";
    private static final int MAX_PORT = 65_535;

    /** A raw password may hold any delimiter, so the login ends at the last {@code @}. */
    private static final Pattern URL = Pattern.compile("(?i)redis(?<tls>s)?://(?:(?:(?<user>[^:]*):)?(?<password>.*)@)?"
            + "(?:\\[(?<address>[\\w:.%]+)]|(?<name>[\\w.-]+))(?::(?<port>\\d{1,5}))?"
            + "(?:/(?<database>\\d{1,9})?)?(?:\\?[^@]*)?");

    static RedisUrl parse(String text) {
        Matcher url = URL.matcher(UrlText.unquote(text.strip()));
        if (!url.matches()) {
            throw new Refusal("REDIS_URL cannot be read. Write it as " + FORM + ".");
        }
        int port = Integer.parseInt(Objects.requireNonNullElse(url.group("port"), "6379"));
        if (port < 1 || port > MAX_PORT) {
            throw new Refusal("The port in REDIS_URL is not a number from 1 to 65535. Write the URL as " + FORM + ".");
        }
        return new RedisUrl(
                url.group("tls") != null,
                Objects.requireNonNullElse(url.group("address"), url.group("name")),
                port,
                decoded(url.group("user")),
                decoded(url.group("password")),
                Integer.parseInt(Objects.requireNonNullElse(url.group("database"), "0")));
    }

    private static @Nullable String decoded(@Nullable String part) {
        return part == null || part.isEmpty() ? null : UrlText.decode(part);
    }

    /** An error of Redis's may repeat the command that it refused. */
    String withoutPassword(String message) {
        return password == null ? message : message.replace(password, "***");
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
