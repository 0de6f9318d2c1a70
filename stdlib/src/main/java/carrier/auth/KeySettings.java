package carrier.auth;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.eval.Environment;
import carrier.program.Program;
import carrier.program.Settings;
import com.nimbusds.jose.JWSAlgorithm;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the settings {@code secret}, {@code algorithm} and {@code jwks_url} into keys, and notes the weak secrets. */
final class KeySettings {
    private static final List<JWSAlgorithm> PROVIDER_ALGORITHMS = List.of(JWSAlgorithm.RS256, JWSAlgorithm.ES256);

    private final List<Source> sources;
    private final Environment environment;
    private final AuthState state;
    private final boolean production;
    private final List<String> weakSecrets = new ArrayList<>();

    KeySettings(List<Source> sources, Environment environment, AuthState state, boolean production) {
        this.sources = sources;
        this.environment = environment;
        this.state = state;
        this.production = production;
    }

    Keys read(Program.Auth auth, String issuer) {
        String secret = auth.settings().string("secret", environment);
        return secret == null ? provider(auth.settings(), issuer) : shared(auth, secret);
    }

    List<String> weakSecrets() {
        return List.copyOf(weakSecrets);
    }

    private Keys shared(Program.Auth auth, String secret) {
        if (secret.isBlank()) {
            throw auth.settings().refuse("secret", "must not be empty");
        }
        String weakness = weakness(secret);
        if (weakness != null) {
            String complaint = "The secret of `auth " + auth.name() + "` " + weakness
                    + ", so anyone who reaches the service could forge tokens. Read it with `env` from a variable"
                    + " that holds at least 32 random bytes, as `openssl rand -base64 32` prints.";
            if (production) {
                throw new Refusal(complaint);
            }
            weakSecrets.add(complaint);
        }
        return new SharedSecret(secret);
    }

    private @Nullable String weakness(String secret) {
        if (secret.getBytes(StandardCharsets.UTF_8).length < SharedSecret.STRONG_BYTES) {
            return "is shorter than " + SharedSecret.STRONG_BYTES + " bytes";
        }
        return sources.stream()
                .filter(source -> source.text().contains(secret))
                .map(source -> "is written in " + source.path())
                .findFirst()
                .orElse(null);
    }

    private Keys provider(Settings settings, String issuer) {
        JWSAlgorithm algorithm = JWSAlgorithm.parse(Objects.requireNonNull(settings.string("algorithm", environment)));
        if (!PROVIDER_ALGORITHMS.contains(algorithm)) {
            throw settings.refuse(
                    "algorithm", "must be \"RS256\" or \"ES256\"; for HS256, write `secret` in its place");
        }
        return state.providerKeys(source(settings, issuer), algorithm);
    }

    private KeySource source(Settings settings, String issuer) {
        String jwksUrl = Objects.requireNonNullElse(settings.string("jwks_url", environment), "");
        boolean discovery = jwksUrl.isEmpty();
        URI address = ProviderHttp.url(discovery ? KeySource.discoveryOf(issuer) : jwksUrl);
        if (address == null) {
            throw discovery
                    ? settings.refuse("issuer", "must be an http or https URL, unless `jwks_url` names the keys")
                    : settings.refuse("jwks_url", "must be an http or https URL");
        }
        return new KeySource(address, discovery);
    }
}
