package carrier.auth;

import carrier.eval.Environment;
import carrier.program.Provider;
import carrier.program.Settings;
import java.net.URI;
import java.util.Objects;

/**
 * The settings of one {@code auth oidc}, evaluated.
 *
 * @param clientId empty where the provider is not set up, as on a developer's machine
 * @param clientSecret empty for a client that has none, and relies on PKCE alone
 */
record ProviderSettings(String name, String issuer, String clientId, String clientSecret) {

    static ProviderSettings read(Provider provider, Environment environment, boolean production) {
        Settings settings = provider.settings();
        ProviderSettings read = new ProviderSettings(
                provider.name(),
                text(settings, "issuer", environment),
                text(settings, "client_id", environment),
                text(settings, "client_secret", environment));
        if (read.isSetUp()) {
            URI issuer = ProviderHttp.url(read.issuer);
            if (issuer == null || issuer.getRawQuery() != null || issuer.getRawFragment() != null) {
                throw settings.refuse("issuer", "must be a URL with no query, such as \"https://accounts.google.com\"");
            }
            if (production && !isPrivate(issuer)) {
                throw settings.refuse("issuer", "must be an https URL in production");
            }
        }
        return read;
    }

    boolean isSetUp() {
        return !clientId.isEmpty();
    }

    /** Whether nobody else can read or change what goes to an address. */
    static boolean isPrivate(URI url) {
        return "https".equalsIgnoreCase(url.getScheme()) || PublicUrl.isLoopback(url.getHost());
    }

    /** How its ID tokens are read: as the access tokens of an outside provider are. */
    AuthSettings tokens() {
        return AuthSettings.usual(name, issuer, clientId);
    }

    /** What its users' tokens say under test, where nothing need be set up. */
    AuthSettings standIn() {
        return AuthSettings.usual(name, issuer.isEmpty() ? name : issuer, "sign-in at " + name);
    }

    private static String text(Settings settings, String name, Environment environment) {
        return Objects.requireNonNull(settings.string(name, environment)).strip();
    }

    @Override
    public String toString() {
        return "auth " + name;
    }
}
