package carrier.client;

import carrier.eval.Environment;
import carrier.program.Client;
import carrier.program.Settings;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The settings of one client. The base has no slash at its end. */
record ClientSettings(String base, Map<String, String> headers, Duration timeout, int retries) {
    private static final long USUAL_TIMEOUT_MILLIS = 10_000;
    private static final long LONGEST_TIMEOUT_MILLIS = Duration.ofDays(1).toMillis();
    private static final long MOST_RETRIES = 10;
    private static final int LAST_PORT = 65_535;

    static ClientSettings evaluate(Client client, Environment environment) {
        Settings settings = client.settings();
        long timeout = Objects.requireNonNullElse(settings.integer("timeout_ms", environment), USUAL_TIMEOUT_MILLIS);
        if (timeout < 1 || timeout > LONGEST_TIMEOUT_MILLIS) {
            throw settings.refuse("timeout_ms", "must be between 1 and " + LONGEST_TIMEOUT_MILLIS);
        }
        long retries = Objects.requireNonNullElse(settings.integer("retries", environment), 0L);
        if (retries < 0 || retries > MOST_RETRIES) {
            throw settings.refuse("retries", "must be between 0 and " + MOST_RETRIES);
        }
        return new ClientSettings(
                base(settings, environment), headers(client.headers(), environment), Duration.ofMillis(timeout), (int)
                        retries);
    }

    private static String base(Settings settings, Environment environment) {
        String text =
                Objects.requireNonNull(settings.string("base_url", environment)).strip();
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException malformed) {
            throw settings.refuse("base_url", "is not a URL");
        }
        if (!"http".equalsIgnoreCase(url.getScheme()) && !"https".equalsIgnoreCase(url.getScheme())) {
            throw settings.refuse("base_url", "must start with http:// or https://");
        }
        if (url.getHost() == null) {
            throw settings.refuse("base_url", "needs a host of ASCII letters, digits, dots and hyphens");
        }
        if (url.getPort() == 0 || url.getPort() > LAST_PORT) {
            throw settings.refuse("base_url", "needs a port between 1 and " + LAST_PORT);
        }
        if (url.getRawUserInfo() != null || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw settings.refuse("base_url", "cannot hold a user or a query: send those with `header` or `query:`");
        }
        return url.toASCIIString().replaceFirst("/+$", "");
    }

    private static Map<String, String> headers(Settings written, Environment environment) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : written.byName().keySet()) {
            // A key that was read from a file often ends in a line break.
            String value =
                    Objects.requireNonNull(written.string(name, environment)).strip();
            String fault = Headers.fault(name, value);
            if (fault != null) {
                throw written.refuse(name, fault);
            }
            headers.put(name, value);
        }
        return headers;
    }

    @Override
    public String toString() {
        return "the settings of a client";
    }
}
