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
    private static final String BEARER = "Bearer";
    private static final String ROLES = "roles";
    private static final String TENANT = "tenant_id";
    private static final Duration ACCESS_TTL = Duration.ofMinutes(15);
    private static final Duration REFRESH_TTL = Duration.ofDays(30);
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z0-9._-]+");
    private static final long LONGEST_TTL_SECONDS = Duration.ofDays(36_500).toSeconds();

    static AuthSettings read(Program.Auth auth, Environment environment) {
        Settings settings = auth.settings();
        String scheme = text(settings, "scheme", BEARER, environment);
        if (!SCHEME.matcher(scheme).matches()) {
            throw settings.refuse("scheme", "must be one word, such as \"Bearer\"");
        }
        return new AuthSettings(
                auth.name(),
                text(settings, "issuer", "", environment),
                text(settings, "audience", "", environment),
                scheme,
                new ClaimPath(text(settings, "roles_claim", ROLES, environment)),
                new ClaimPath(text(settings, "tenant_claim", TENANT, environment)),
                lifetime(settings, "access_ttl_seconds", ACCESS_TTL, environment),
                lifetime(settings, "refresh_ttl_seconds", REFRESH_TTL, environment));
    }

    /** The settings of an auth that writes no more than it must. */
    static AuthSettings usual(String name, String issuer, String audience) {
        return new AuthSettings(
                name, issuer, audience, BEARER, new ClaimPath(ROLES), new ClaimPath(TENANT), ACCESS_TTL, REFRESH_TTL);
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
