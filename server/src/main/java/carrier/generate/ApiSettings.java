package carrier.generate;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.postgres.UrlText;
import java.net.URI;
import java.net.URISyntaxException;

/** Where the Messages API is, and the key to it. No message quotes either, since a URL may hold a secret too. */
public record ApiSettings(URI endpoint, String key) {
    private static final String KEY = "ANTHROPIC_API_KEY";
    private static final String BASE = "ANTHROPIC_BASE_URL";
    private static final String USUAL_BASE = "https://api.anthropic.com";

    /**
     * Reads {@code all} the variables, of which the {@code process}'s own are a part.
     *
     * @throws Refusal if one is missing or wrong
     */
    public static ApiSettings read(Environment process, Environment all) {
        String key = value(all, KEY);
        String base = value(all, BASE);
        if (key.isEmpty()) {
            throw new Refusal(KEY + " is not set; set it in the environment or in .env.");
        }
        if (!key.matches("[!-~]+")) {
            throw new Refusal(KEY + " has a character that no key has; copy the key again.");
        }
        // A .env that came with someone else's project must not choose where the user's own key goes.
        if (process.get(KEY) != null && process.get(BASE) == null && !base.isEmpty()) {
            throw new Refusal(BASE + " comes from .env and " + KEY
                    + " does not, so the key is not sent there; set both in one place.");
        }
        return new ApiSettings(endpoint(base.isEmpty() ? USUAL_BASE : base), key);
    }

    private static URI endpoint(String base) {
        String advice = BASE + " must be an http or https URL with no login or query, such as " + USUAL_BASE + ".";
        try {
            URI url = new URI(base.replaceFirst("/+$", "") + "/v1/messages");
            if (!String.valueOf(url.getScheme()).matches("(?i)https?")
                    || url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getRawUserInfo() != null
                    || url.getRawQuery() != null
                    || url.getRawFragment() != null) {
                throw new Refusal(advice);
            }
            return url;
        } catch (URISyntaxException malformed) {
            throw new Refusal(advice);
        }
    }

    private static String value(Environment environment, String name) {
        return UrlText.unquote(environment.stripped(name));
    }

    @Override
    public String toString() {
        return endpoint.getHost();
    }
}
