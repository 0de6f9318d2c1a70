package carrier.postgres;

import static carrier.postgres.UrlText.decode;
import static carrier.postgres.UrlText.unquote;

import carrier.diagnostic.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads database URLs, more leniently than {@code java.net.URI} does. No message quotes the text: in a URL that cannot be
 * read, any part might be the password.
 */
final class UrlParser {
    private static final String FORM = "postgres://user:password@host:5432/database";
    private static final String DEFAULT_PORT = "5432";
    private static final int MAX_PORT = 65_535;

    private static final Pattern SCHEME = Pattern.compile("(?i)postgres(?:ql)?://|(?<jdbc>jdbc:postgresql:(?://)?)");
    private static final Pattern HOST = Pattern.compile("(?<name>\\[[\\w:.%]+]|[\\w.%-]*)(?::(?<port>\\d{0,5}))?");
    private static final Pattern LOCATION =
            Pattern.compile("(?<hosts>[^/?]*)(?:/(?<database>[^?@]*))?(?:\\?(?<query>.*))?");

    /** An {@code @} in any other parameter means that the supposed query is the tail of a password. */
    private static final Pattern PARAMETER =
            Pattern.compile("[^@]*|(?i:user|password|options|application_?name|ssl\\w+)=.*");

    private UrlParser() {}

    static DatabaseUrl parse(String text) {
        String url = unquote(text.strip());
        Matcher scheme = SCHEME.matcher(url);
        if (!scheme.lookingAt()) {
            throw new Refusal("DATABASE_URL is not a PostgreSQL URL. Write it as " + FORM + ".");
        }
        boolean jdbc = scheme.group("jdbc") != null;
        String rest = (scheme.group().endsWith("//") ? "" : "/") + url.substring(scheme.end());
        // A raw password may hold any delimiter, so the login ends at the first @ that a whole location follows.
        int start = 0;
        do {
            Matcher location = LOCATION.matcher(rest.substring(start));
            if (location.matches() && isWhole(location)) {
                return assemble(rest.substring(0, Math.max(0, start - 1)), location, jdbc);
            }
            start = rest.indexOf('@', start) + 1;
        } while (start > 0);
        throw unreadable();
    }

    private static boolean isWhole(Matcher location) {
        return Arrays.stream(part(location, "hosts").split(",")).allMatch(HOST.asMatchPredicate())
                && Arrays.stream(part(location, "query").split("&")).allMatch(PARAMETER.asMatchPredicate());
    }

    private static DatabaseUrl assemble(String login, Matcher location, boolean jdbc) {
        Map<String, String> parameters = new HashMap<>();
        String[] userAndPassword = login.split(":", 2);
        parameters.put("user", decode(userAndPassword[0]));
        parameters.put("password", userAndPassword.length == 2 ? decode(userAndPassword[1]) : "");
        parameters.put("dbname", decode(part(location, "database")));
        parameters.put("host", decode(part(location, "hosts")));
        for (String parameter : part(location, "query").split("&")) {
            String[] pair = parameter.split("=", 2);
            String value = pair.length == 2 ? pair[1] : "true";
            parameters.put(pair[0], decode(jdbc ? value.replace('+', ' ') : value));
        }
        parameters
                .entrySet()
                .removeIf(entry -> entry.getKey().isEmpty() || entry.getValue().isEmpty());

        String user = parameters.computeIfAbsent("user", absent -> System.getProperty("user.name"));
        String database = take(parameters, "dbname", user);
        String hosts = hosts(take(parameters, "host", ""), take(parameters, "port", DEFAULT_PORT));
        return new DatabaseUrl(hosts, database, jdbc ? parameters : LibpqParameters.toDriverProperties(parameters));
    }

    private static String hosts(String names, String ports) {
        String[] portList = ports.split(",", -1);
        List<String> hosts = new ArrayList<>();
        for (String name : names.split(",", -1)) {
            hosts.add(host(name, portList[Math.min(hosts.size(), portList.length - 1)]));
        }
        return String.join(",", hosts);
    }

    private static String host(String text, String defaultPort) {
        if (text.startsWith("/")) {
            throw new Refusal("DATABASE_URL names a Unix socket, and Carrier connects over TCP."
                    + " Name a host instead, such as localhost:5432.");
        }
        boolean bareIpv6 = text.matches("[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,7}");
        Matcher host = HOST.matcher(bareIpv6 ? "[" + text + "]" : text);
        if (!host.matches()) {
            throw unreadable();
        }
        String port = part(host, "port").isEmpty() ? defaultPort : part(host, "port");
        if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > MAX_PORT) {
            throw new Refusal(
                    "The port in DATABASE_URL is not a number from 1 to 65535. Write the URL as " + FORM + ".");
        }
        return (part(host, "name").isEmpty() ? "localhost" : part(host, "name")) + ":" + port;
    }

    private static String take(Map<String, String> parameters, String name, String fallback) {
        return Objects.requireNonNullElse(parameters.remove(name), fallback);
    }

    private static String part(Matcher match, String group) {
        return Objects.requireNonNullElse(match.group(group), "");
    }

    private static Refusal unreadable() {
        return new Refusal("The host, port and database in DATABASE_URL cannot be read. Write it as " + FORM
                + ", with special characters percent-encoded.");
    }
}
