package carrier.auth;

import carrier.eval.Environment;
import carrier.program.Program;
import carrier.program.Settings;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;

/** The settings of one {@code auth}, but for its keys, evaluated and within their ranges. */
record AuthSettings(
        String name,
        String issuer,
        String audience,
        String scheme,
        ClaimPath rolesClaim,
        ClaimPath tenantClaim,
        Duration accessTtl,
        Duration refreshTtl) {
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z0-9._-]+");
    private static final long LONGEST_TTL_SECONDS = Duration.ofDays(36_500).toSeconds();

    static AuthSettings read(Program.Auth auth, Environment environment) {
        Settings settings = auth.settings();
        String scheme = text(settings, "scheme", "Bearer", environment);
        if (!SCHEME.matcher(scheme).matches()) {
            throw settings.refuse("scheme", "must be one word, such as \"Bearer\"");
        }
        return new AuthSettings(
                auth.name(),
                text(settings, "issuer", "", environment),
                text(settings, "audience", "", environment),
                scheme,
                new ClaimPath(text(settings, "roles_claim", "roles", environment)),
                new ClaimPath(text(settings, "tenant_claim", "tenant_id", environment)),
                lifetime(settings, "access_ttl_seconds", Duration.ofMinutes(15), environment),
                lifetime(settings, "refresh_ttl_seconds", Duration.ofDays(30), environment));
    }

    private static String text(Settings settings, String name, String fallback, Environment environment) {
        String text = Objects.requireNonNullElse(settings.string(name, environment), fallback);
        if (text.isBlank()) {
            throw settings.refuse(name, "must not be empty");
        }
        return text;
    }

    private static Duration lifetime(Settings settings, String name, Duration fallback, Environment environment) {
        long seconds = Objects.requireNonNullElse(settings.integer(name, environment), fallback.toSeconds());
        if (seconds < 1 || seconds > LONGEST_TTL_SECONDS) {
            throw settings.refuse(name, "must be between 1 and " + LONGEST_TTL_SECONDS);
        }
        return Duration.ofSeconds(seconds);
    }
}
