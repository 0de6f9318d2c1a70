package carrier.deployment;

import carrier.auth.PublicUrl;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.program.Settings;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The service's {@code server} block, evaluated and with its defaults.
 *
 * @param corsOrigins each as a browser sends it, or {@code *}
 */
public record ServerSettings(
        String host, int port, Set<String> corsOrigins, int maxBodyBytes, Duration timeout, boolean trustProxy) {
    public static final int LAST_PORT = 65_535;

    private static final int DEFAULT_PORT = 3000;
    private static final int DEFAULT_BODY_BYTES = 1 << 20;
    private static final int MOST_BODY_BYTES = 1 << 30;
    private static final int DEFAULT_TIMEOUT_MILLIS = 30_000;
    private static final int LONGEST_TIMEOUT_MILLIS = 86_400_000;
    private static final Pattern ORIGIN = Pattern.compile("\\*|[a-z][a-z0-9+.-]*://[a-z0-9._:\\[\\]-]+");

    public static ServerSettings evaluate(Settings settings, Environment environment, boolean production) {
        Integer port = integer(settings, "server.port", environment, 0, LAST_PORT);
        Integer bodyBytes = integer(settings, "server.max_body_bytes", environment, 1, MOST_BODY_BYTES);
        Integer timeout = integer(settings, "server.timeout_ms", environment, 1, LONGEST_TIMEOUT_MILLIS);
        return new ServerSettings(
                host(settings, environment, production),
                port == null ? portVariable(environment) : port,
                origins(settings, environment),
                bodyBytes == null ? DEFAULT_BODY_BYTES : bodyBytes,
                Duration.ofMillis(timeout == null ? DEFAULT_TIMEOUT_MILLIS : timeout),
                Boolean.TRUE.equals(settings.bool("server.trust_proxy", environment)));
    }

    /** These settings, with a timeout that is no longer than this. */
    ServerSettings within(Duration longest) {
        return timeout.compareTo(longest) <= 0
                ? this
                : new ServerSettings(host, port, corsOrigins, maxBodyBytes, longest, trustProxy);
    }

    private static @Nullable Integer integer(
            Settings settings, String name, Environment environment, int least, int most) {
        Long value = settings.integer(name, environment);
        if (value == null) {
            return null;
        }
        if (value < least || value > most) {
            throw settings.refuse(name, "must be between " + least + " and " + most + ", not " + value);
        }
        return value.intValue();
    }

    private static String host(Settings settings, Environment environment, boolean production) {
        String host = settings.string("server.host", environment);
        if (host == null || host.isBlank()) {
            host = environment.get("HOST");
        }
        if (host == null || host.isBlank()) {
            return production ? "0.0.0.0" : "127.0.0.1";
        }
        return host.strip();
    }

    private static int portVariable(Environment environment) {
        String text = environment.stripped("PORT");
        if (text.isEmpty()) {
            return DEFAULT_PORT;
        }
        if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > LAST_PORT) {
            throw new Refusal("PORT is `" + text + "`: set it to a number between 0 and " + LAST_PORT + ".");
        }
        return Integer.parseInt(text);
    }

    /** A blank entry is left out, so that {@code env("ORIGIN", "")} can stand for none. */
    private static Set<String> origins(Settings settings, Environment environment) {
        return settings.strings("server.cors_origins", environment).stream()
                .filter(written -> !written.isBlank())
                .map(written -> origin(written, settings))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static String origin(String written, Settings settings) {
        String origin = PublicUrl.asBrowsersSend(written.strip().replaceFirst("/$", ""));
        if (!ORIGIN.matcher(origin).matches()) {
            throw settings.refuse(
                    "server.cors_origins",
                    "has `" + written + "`, which is no origin: write a scheme and a host, "
                            + "as \"https://app.example.com\", or \"*\" for all");
        }
        return origin;
    }
}
