package carrier.auth;

import static carrier.auth.Outcomes.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.check.Checker;
import carrier.database.Identity;
import carrier.deployment.Standard;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.program.Program;
import carrier.program.Protection;
import com.nimbusds.jose.jwk.JWK;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthenticationTest {
    private static final String STAFF = """
            auth jwt Staff { issuer: "shop" audience: "clerks" secret: env("SECRET", "short-secret") }
            """;
    private static final String OUTSIDE = """
            auth jwt Outside { issuer: env("ISSUER", "https://id.invalid") audience: "clerks" algorithm: "ES256" }
            """;
    private static final String STRONG = "0123456789abcdef0123456789abcdef";

    private final MovingClock clock = new MovingClock();
    private final AuthState state = new AuthState(clock);
    private final Map<String, String> variables = new HashMap<>();
    private final Diagnostics diagnostics = new Diagnostics();

    @Test
    void aTokenCountsOnlyForItsOwnAuth() {
        Authentication linked = link(STAFF + """
                auth jwt Robots { issuer: "shop" audience: "clerks" secret: "other" scheme: "Token" }
                """);
        String robot = Tokens.bearer(Tokens.HS256, Tokens.claims(clock, "roles", "admin"), "other");
        String header = robot.replace("Bearer", "token");

        Identity caller = linked.identify(Protection.PUBLIC, header);

        assertThat(caller.passes(protect("Robots", "clerk", "admin"))).isTrue();
        assertThat(caller.passes(protect("Staff", "admin"))).isFalse();
        assertThat(status(() -> linked.identify(protect("Staff"), robot))).isEqualTo(401);
        assertThat(status(() -> linked.identify(protect("Robots"), null))).isEqualTo(401);
        assertThat(status(() -> linked.identify(protect("Robots", "Admin"), header)))
                .isEqualTo(403);
        assertThat(linked.identify(Protection.PUBLIC, robot)).isEqualTo(Identity.ANONYMOUS);
        assertThat(linked.challenge(protect("Robots"))).isEqualTo("Token");
        assertThat(linked.challenge(Protection.PUBLIC)).isEqualTo("Bearer");
    }

    @Test
    void keysAreDiscoveredAtFirstUseAndOutliveAReload() {
        try (Provider provider = new Provider()) {
            JWK key = Provider.newKey("k");
            provider.publish(key);
            variables.put("ISSUER", provider.url());
            String token = Provider.bearer(key, Tokens.claims(clock, "iss", provider.url()));

            Authentication first = link(OUTSIDE);
            assertThat(provider.fetches()).isZero();
            assertThat(first.identify(protect("Outside"), token).subject()).isEqualTo("u-1");
            assertThat(link(OUTSIDE).identify(protect("Outside"), token).subject())
                    .isEqualTo("u-1");
            assertThat(provider.fetches()).isOne();
        }
    }

    @Test
    void aProviderThatIsDownStopsOnlyItsProtectedRoutes() {
        try (Provider provider = new Provider()) {
            provider.answer(502, "down");
            variables.put("KEYS", provider.url() + "keys");
            Authentication linked = link("""
                    auth jwt Outside { issuer: "shop" audience: "clerks" algorithm: "ES256" jwks_url: env("KEYS") }
                    """);
            String token = Provider.bearer(Provider.newKey("k"), Tokens.claims(clock));

            assertThat(status(() -> linked.identify(protect("Outside"), token))).isEqualTo(503);
            assertThat(status(() -> linked.identify(protect("Outside"), "Bearer x")))
                    .isEqualTo(401);
            assertThat(linked.identify(Protection.PUBLIC, token)).isEqualTo(Identity.ANONYMOUS);
        }
    }

    @Test
    void aWeakSecretIsAWarningInDevelopmentAndRefusedInProduction() {
        assertThat(link(STAFF).weakSecrets())
                .singleElement()
                .asString()
                .contains("`auth Staff` is shorter than 32 bytes");
        assertThatThrownBy(() -> link(STAFF, true)).isInstanceOf(Refusal.class).hasMessageNotContaining("short-secret");

        variables.put("SECRET", STRONG);
        assertThat(link(STAFF, true).weakSecrets()).isEmpty();
        assertThatThrownBy(() -> link(STAFF + "// " + STRONG, true)).hasMessageContaining("is written in main.carrier");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            secret: ""                                     | `secret`             | must not be empty
            secret: "s" scheme: "My Token"                 | `scheme`             | must be one word
            secret: "s" roles_claim: ""                    | `roles_claim`        | must not be empty
            secret: "s" access_ttl_seconds: 0              | `access_ttl_seconds` | must be between 1 and
            algorithm: env("UNSET", "none")                | `algorithm`          | must be "RS256" or "ES256"
            algorithm: "RS256"                             | `issuer`             | must be an http or https URL
            algorithm: "RS256" jwks_url: "file:///keys"    | `jwks_url`           | must be an http or https URL
            """)
    void aBadSettingIsNamed(String settings, String name, String complaint) {
        assertThatThrownBy(() -> link("auth jwt A { issuer: \"shop\" audience: \"a\" " + settings + " }"))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(name, complaint);
    }

    @Test
    void aTrialTokenComesFromTheFirstSecretAndKeepsItsUser() {
        Authentication linked = link(OUTSIDE + STAFF);

        Identity first =
                linked.identify(protect("Staff"), "Bearer " + linked.accessToken("a@b.example", List.of("x"), "t"));
        Identity again =
                linked.identify(protect("Staff"), "Bearer " + linked.accessToken("A@b.example", List.of(), null));

        assertThat(first)
                .extracting("userId", "email", "verified", "roles", "tenant")
                .containsExactly(again.userId(), "a@b.example", true, List.of("x"), "t");
    }

    @ParameterizedTest
    @CsvSource({"auth.issue_tokens(uuid.new())", "auth.refresh(\"t\")"})
    void aProgramThatIssuesTokensNeedsASecret(String call) {
        String route = "route POST \"/\" public -> auth.Tokens { handler { return " + call + " } }";

        assertThatThrownBy(() -> link(OUTSIDE + route))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("`secret`");
        assertThat(link(OUTSIDE + STAFF + route)).isNotNull();
    }

    @Test
    void usersNeedNoSecretAndCallersNoDatabase() {
        String route = OUTSIDE + "route GET \"/\" public -> auth.User? { handler { return %s } }";

        assertThat(link(route.replace("%s", "auth.find_user(email: \"a@b.example\")")))
                .isNotNull();
        assertThat(check(route.replace("%s", "auth.optional_user() ?? auth.current_user()"))
                        .needsDatabase())
                .isFalse();
    }

    @Test
    void aUserIsFoundByExactlyOneThing() {
        check("route GET \"/\" public -> auth.User? { handler { return auth.find_user() } }");

        assertThat(diagnostics.all())
                .extracting(Diagnostic::message)
                .containsExactly("`auth.find_user` takes either `id:` or `email:`");
    }

    private Authentication link(String source) {
        return link(source, false);
    }

    private Authentication link(String source, boolean production) {
        Program program = check(source);
        assertThat(program).as("%s", diagnostics.all()).isNotNull();
        return Authentication.link(program, variables::get, state, production);
    }

    private Program check(String source) {
        return new Checker(Standard.vocabulary())
                .check(List.of(new Source("main.carrier", "service Shop {}\n" + source)), diagnostics);
    }

    private static Protection protect(String auth, String... roles) {
        return new Protection(auth, List.of(roles));
    }
}
