package carrier.postgres;

import java.util.HashMap;
import java.util.Map;

/** Translates the parameters of a {@code postgres://} URL into the JDBC driver's, which ignores those it does not know. */
final class LibpqParameters {
    private static final Map<String, String> DRIVER_NAMES = Map.of(
            "application_name", "ApplicationName",
            "channel_binding", "channelBinding",
            "connect_timeout", "connectTimeout",
            "gssencmode", "gssEncMode",
            "sslnegotiation", "sslNegotiation");

    /** Whole settings that the driver spells differently. Some come from other clients, whose URLs hosts hand out too. */
    private static final Map<String, Map<String, String>> DRIVER_SETTINGS = Map.ofEntries(
            Map.entry("keepalives=1", Map.of("tcpKeepAlive", "true")),
            Map.entry("load_balance_hosts=random", Map.of("loadBalanceHosts", "true")),
            Map.entry("pgbouncer=true", Map.of("prepareThreshold", "0")),
            Map.entry("ssl=true", Map.of("sslmode", "require")),
            Map.entry("sslmode=no-verify", Map.of("sslmode", "require")),
            Map.entry(
                    "sslrootcert=system",
                    Map.of("sslmode", "verify-full", "sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory")),
            Map.entry("target_session_attrs=primary", Map.of("targetServerType", "primary")),
            Map.entry("target_session_attrs=read-write", Map.of("targetServerType", "primary")));

    private LibpqParameters() {}

    static Map<String, String> toDriverProperties(Map<String, String> parameters) {
        Map<String, String> properties = new HashMap<>();
        Map<String, String> implied = new HashMap<>();
        parameters.forEach((name, value) -> {
            Map<String, String> settings = DRIVER_SETTINGS.get(name + "=" + value);
            if (settings == null) {
                properties.put(DRIVER_NAMES.getOrDefault(name, name), value);
            } else {
                settings.forEach((key, setting) -> implied.merge(key, setting, LibpqParameters::stricter));
            }
        });
        implied.forEach(properties::putIfAbsent);
        return properties;
    }

    private static String stricter(String one, String other) {
        return one.equals("verify-full") ? one : other;
    }
}
