package carrier.auth;

import carrier.database.Identity;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.program.Program;
import carrier.program.Protection;
import carrier.program.Provider;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program's {@code auth} declarations, linked. It identifies callers, and is the service that {@link AuthLibrary} uses. */
public final class Authentication {
    private static final String START_SESSION = "auth.start_session";
    private static final List<String> ISSUING_CALLS = List.of("auth.issue_tokens", "auth.refresh", START_SESSION);

    private final Map<String, TokenVerifier> verifiers = new LinkedHashMap<>();
    private final Map<String, TokenIssuer> signers = new LinkedHashMap<>();
    private final Set<String> providers = new HashSet<>();
    private final Map<String, ProviderSignIn> providerSignIns = new HashMap<>();
    private final AuthState state;

    private final List<String> weakSecrets;
    private final @Nullable TokenIssuer issuer;
    private final Cookies cookies;
    private final @Nullable Sessions sessions;
    private final @Nullable PublicUrl publicUrl;

    private Authentication(Program program, Environment environment, AuthState state, boolean production) {

        this.state = state;

        KeySettings keySettings = new KeySettings(program.sources(), environment, state, production);
        TokenIssuer first = null;
        for (Program.Auth auth : program.auths()) {
            AuthSettings settings = AuthSettings.read(auth, environment);
            Keys keys = keySettings.read(auth, settings.issuer());
            verifiers.put(auth.name(), new TokenVerifier(settings, keys, state.clock()));
            if (keys instanceof SharedSecret secret) {
                signers.put(auth.name(), new TokenIssuer(settings, secret));
                first = first == null ? signers.get(auth.name()) : first;
            } else if (keys instanceof StandInKeys standIn) {
                signers.put(auth.name(), new TokenIssuer(settings, standIn.secret()));
                providers.add(auth.name());
            }
        }
        if (first == null && !Collections.disjoint(program.databaseCalls(), ISSUING_CALLS)) {
            throw noIssuer();
        }
        this.issuer = first;
        this.cookies = new Cookies(production);
        this.sessions = first != null && startsSessions(program) ? new Sessions(first, cookies) : null;
        this.publicUrl = sessions == null && program.providers().isEmpty() ? null : PublicUrl.read(environment);
        program.providers().forEach(provider -> link(provider, environment, production));
        this.weakSecrets = keySettings.weakSecrets();
    }

    private void link(Provider provider, Environment environment, boolean production) {
        ProviderSettings settings = ProviderSettings.read(provider, environment, production);
        if (production && settings.isSetUp() && publicUrl == null) {
            throw new Refusal(
                    PublicUrl.VARIABLE + " is not set, and `auth " + provider.name() + "` needs it for its"
                            + " callback: set it to the address that browsers reach the service at, such as https://app.example.com.");
        }
        providerSignIns.put(provider.name(), new ProviderSignIn(settings, provider.callback(), cookies, state));
        if (state.isOffline()) {
            StandInKeys keys = StandInKeys.random();
            verifiers.put(provider.name(), new TokenVerifier(settings.standIn(), keys, state.clock()));
            signers.put(provider.name(), new TokenIssuer(settings.standIn(), keys.secret()));
            providers.add(provider.name());
        }
    }

    /** Evaluates the settings, with no I/O. It throws a {@link Refusal} for a bad one, and in production for a weak secret. */
    public static Authentication link(Program program, Environment environment, AuthState state, boolean production) {

        return new Authentication(program, environment, state, production);
    }

    /** A warning for each secret that production would refuse, to show when the service listens beyond loopback. */
    public List<String> weakSecrets() {
        return weakSecrets;
    }

    /**
     * The caller of an endpoint. A protected one throws a 401, a 403, or a 503 while a provider's keys are out of reach.
     * A public one takes a token of any {@code auth}, and treats all else as no token.
     */
    public Identity identify(Protection protection, @Nullable String authorization) {
        if (protection.isPublic()) {
            return authorization == null ? Identity.ANONYMOUS : anyCaller(authorization);
        }
        if (authorization == null) {
            throw noToken();
        }
        TokenVerifier verifier = Objects.requireNonNull(verifiers.get(protection.auth()));
        Identity caller = verifier.identify(authorization);
        if (caller == null) {
            throw ProblemCode.UNAUTHORIZED.failure(
                    verifier.hasScheme(authorization)
                            ? "The access token is not valid, or has expired"
                            : "The header Authorization must be `" + verifier.scheme()
                                    + "`, a space and an access token");
        }
        return admitted(caller, protection);
    }

    /** A caller of the endpoint's auth, or a 403 if they have none of its roles. */
    public static Identity admitted(Identity caller, Protection protection) {
        if (!caller.passes(protection)) {
            throw ProblemCode.FORBIDDEN.failure("This needs the role " + String.join(" or ", protection.roles()));
        }
        return caller;
    }

    public static boolean startsSessions(Program program) {
        return program.databaseCalls().contains(START_SESSION);
    }

    public Cookies cookies() {
        return cookies;
    }

    /** None unless the program starts sessions, so that no other pays for a cookie. */
    public @Nullable Sessions sessions() {
        return sessions;
    }

    /** {@code PUBLIC_URL}, if it is set and the program signs browsers in. */
    public @Nullable PublicUrl publicUrl() {
        return publicUrl;
    }

    /** The value of {@code WWW-Authenticate} for a 401 from an endpoint, which may be a public one. */
    public String challenge(Protection protection) {
        return verifiers.entrySet().stream()
                .filter(entry -> protection.isPublic() || entry.getKey().equals(protection.auth()))
                .map(entry -> entry.getValue().scheme())
                .findFirst()
                .orElse("Bearer");
    }

    /** The {@code Authorization} that a bare token stands for. At a public endpoint, that has the scheme of its own auth. */
    public String authorization(Protection protection, String token) {
        String usual = challenge(protection) + " " + token;
        if (protection.isPublic()) {
            for (TokenVerifier verifier : verifiers.values()) {
                String header = verifier.scheme() + " " + token;
                if (!header.equals(usual) && !ifReachable(verifier, header).isAnonymous()) {
                    return header;
                }
            }
        }
        return usual;
    }

    /** An access token for a verified user who is not stored. The same address always gives the same user id. */
    public String accessToken(String email, List<String> roles, @Nullable String tenant) {
        TokenIssuer signer = issuer();
        User user = new User(
                Digests.userId(signer.settings().issuer(), Emails.key(email)),
                email,
                true,
                Emails.localPart(email),
                roles,
                tenant);
        return signer.accessToken(user, Map.of(), state.clock().instant());
    }

    static Failure noToken() {
        return ProblemCode.UNAUTHORIZED.failure("This needs an access token, in the header Authorization");
    }

    private TokenIssuer issuer() {
        if (issuer == null) {
            throw noIssuer();
        }
        return issuer;
    }

    /** What signs for each auth that this process can sign for. */
    Map<String, TokenIssuer> signers() {
        return signers;
    }

    /** Under test, whether an auth is an outside provider's; with none named, whether all are. */
    boolean isProviders(@Nullable String auth) {
        return auth == null ? issuer == null && !providers.isEmpty() : providers.contains(auth);
    }

    ProviderSignIn signInAt(String provider) {
        return Objects.requireNonNull(providerSignIns.get(provider));
    }

    SignIns signIns() {
        return new SignIns(issuer());
    }

    Logins logins() {
        return new Logins(state.throttle());
    }

    private static Refusal noIssuer() {
        return new Refusal(
                "Tokens cannot be issued, since the program has no `auth jwt` with a `secret`. Declare one.");
    }

    private Identity anyCaller(String authorization) {
        return verifiers.values().stream()
                .map(verifier -> ifReachable(verifier, authorization))
                .filter(caller -> !caller.isAnonymous())
                .findFirst()
                .orElse(Identity.ANONYMOUS);
    }

    private static Identity ifReachable(TokenVerifier verifier, String authorization) {
        try {
            return Objects.requireNonNullElse(verifier.identify(authorization), Identity.ANONYMOUS);
        } catch (Failure providerIsDown) {
            return Identity.ANONYMOUS;
        }
    }
}
