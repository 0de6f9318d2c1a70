package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.MovingClock;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code auth oidc} against a real OpenID provider. Each sign-in begins on one replica and ends on another. */
class ProviderSignInTest {
    /** Only ever a prefix that is cut off. */
    private static final String PUBLIC_URL = "https://club.example";

    private static final String PROGRAM = """
            service Club {}
            auth jwt Auth { issuer: "club" audience: "club" secret: env("SECRET") }
            auth oidc Staff at "/login/staff" {
              issuer: env("ISSUER")  client_id: "club"  client_secret: env("CLIENT_SECRET")
              handler {
                require(identity.email_verified, "Verify your address first")
                transaction {
                  let user = auth.find_user(email: identity.email) ?? auth.register(identity.email, identity.name, null)
                  if !user.email_verified {
                    auth.update_user(user.id, email_verified: true, password: crypto.random_token())
                  }
                  auth.start_session(user.id)
                }
                response.redirect("/me")
              }
            }
            auth oidc Mistyped at "/login/mistyped" {
              issuer: env("ISSUER")  client_id: "club"  client_secret: "mistyped"  handler { }
            }
            auth oidc Slashed at "/login/slashed" {
              issuer: "${env("ISSUER")}/"  client_id: "club"  client_secret: ""  handler { }
            }
            auth oidc Unset at "/login/unset" { issuer: ""  client_id: ""  client_secret: ""  handler { } }
            route GET "/me" protect Auth -> auth.User { handler { return auth.current_user() } }
            route POST "/squat" public { input: String  handler { auth.start_session(auth.register(input, "Eve", "eve's password").id) } }
            route POST "/password" public { input: String  handler { auth.start_session(auth.login(input, "eve's password").id) } }
            """;
    private static final String CLIENT_SECRET = "a secret: with + and %";

    private static MovingClock clock;
    private static OpenIdProvider provider;
    private static TestService first;
    private static TestService second;

    /** A sign-in that has begun: the browser's cookie, and where it was sent. */
    private record Begun(String cookie, String url) {
        static Begun at(TestClient browser, String path) {
            TestResponse response = browser.get(path);
            response.expect(303);
            return new Begun(SessionsTest.cookieOf(response), response.header("Location"));
        }

        String callback(String login) throws Exception {
            return provider.visit(url, login).substring(PUBLIC_URL.length());
        }

        TestResponse end(String callback) {
            return second.with("Cookie", cookie).get(callback);
        }
    }

    @BeforeAll
    static void start() throws IOException {
        clock = new MovingClock(Instant.now());
        provider = new OpenIdProvider(PUBLIC_URL + "/login/staff/callback", PUBLIC_URL + "/login/mistyped/callback");
        DatabaseUrl url = TestDatabase.create();
        first = TestService.startOn(url, 2, PROGRAM, clock, variables());
        second = TestService.startOn(url, 2, PROGRAM, clock, variables());
    }

    private static Map<String, String> variables() {
        return new HashMap<>(Map.of(
                "CARRIER_ENV",
                "production",
                "SECRET",
                "a secret of thirty-two characters",
                "PUBLIC_URL",
                PUBLIC_URL,
                "ISSUER",
                provider.issuer,
                "CLIENT_SECRET",
                CLIENT_SECRET));
    }

    @AfterAll
    static void stop() {
        provider.close();
        first.close();
        second.close();
    }

    private static Begun begin() {
        return Begun.at(first, "/login/staff");
    }

    private static void assertRefused(TestResponse response, String why) {
        assertThat(response.expectProblem(401, "unauthorized").get("detail").asText())
                .contains(why);
        assertThat(response.header("Set-Cookie")).isNull();
    }

    private static String changed(String url, String parameter) {
        return url.replaceFirst("(?<=[?&]" + parameter + "=)[^&]+", "A".repeat(43));
    }

    @Test
    void aPersonSignsInOnce() throws Exception {
        Begun begun = begin();
        assertThat(begun.url).contains("code_challenge_method=S256", "nonce=", "state=");
        assertThat(Begun.at(first.with("Cookie", begun.cookie), "/login/staff").cookie)
                .as("a second tab")
                .isEqualTo(begun.cookie);
        String callback = begun.callback("ada");
        TestResponse ended = begun.end(callback);
        ended.expect(303);
        JsonNode user =
                first.with("Cookie", SessionsTest.cookieOf(ended)).get("/me").expect(200);
        assertThat(user.get("email").asText()).isEqualTo("ada@example.com");
        assertThat(user.get("name").asText()).isEqualTo("ada");
        assertRefused(begun.end(callback), "was used");
        assertThat(second.log()).noneMatch(line -> line.contains(CLIENT_SECRET) || line.contains("code="));
    }

    @Test
    void aWrongStateOrBrowserSignsNobodyIn() throws Exception {
        Begun begun = begin();
        String callback = begun.callback("ada");
        assertRefused(begun.end(changed(callback, "state")), "Begin again");
        assertRefused(begun.end(callback.replace("state=", "other=")), "Begin again");
        assertRefused(begun.end(callback.replace("/staff/", "/mistyped/")), "Begin again");
        assertRefused(begin().end(callback), "another browser");
        assertRefused(second.get(callback), "no sign-in under way");
        begun.end(callback).expect(303);
    }

    @ParameterizedTest
    @CsvSource({"nonce, nonce of another sign-in", "code_challenge, refused the code"})
    void aCodeOfAnotherRequestSignsNobodyIn(String parameter, String why) throws Exception {
        Begun begun = begin();
        assertRefused(begun.end(new Begun(begun.cookie, changed(begun.url, parameter)).callback("ada")), why);
    }

    @ParameterizedTest
    @CsvSource({"code, refused the code", "iss, another provider"})
    void aChangedAnswerSignsNobodyIn(String parameter, String why) throws Exception {
        Begun begun = begin();
        assertRefused(begun.end(changed(begun.callback("ada"), parameter)), why);
    }

    @Test
    void aPersonMayCancelOrBeLateOrUnverified() throws Exception {
        Begun cancelled = begin();
        assertRefused(cancelled.end(cancelled.callback("")), "access_denied");
        Begun unverified = begin();
        assertThat(unverified.end(unverified.callback("unverified")).text()).contains("Verify your address first");
        Begun late = begin();
        clock.advance(600);
        assertRefused(late.end(late.callback("ada")), "expired");
    }

    @Test
    void whoeverRegisteredTheAddressFirstIsLockedOut() throws Exception {
        TestClient squatter = first.with("Cookie", SessionsTest.cookieOf(first.post("/squat", "\"bo@example.com\"")));
        squatter.get("/me").expect(200);
        Begun begun = begin();
        begun.end(begun.callback("bo")).expect(303);
        squatter.get("/me").expect(401);
        first.post("/password", "\"bo@example.com\"").expect(401);
    }

    @ParameterizedTest
    @CsvSource({
        "kim, kım",
        "lıv, liv",
        "ross, roß",
        "sam, ſam",
        "kay, \u212aay",
        "fin, ﬁn",
        "ida, İda",
        "ivo, i\u0307vo"
    })
    void anAddressThatOnlyLooksLikeAUsersSignsNobodyIn(String stored, String verified) throws Exception {
        first.post("/squat", "\"" + stored + "@example.com\"").expect(204);
        Begun begun = begin();
        TestResponse ended = begun.end(begun.callback(URLEncoder.encode(verified, StandardCharsets.UTF_8)));
        ended.expect(409);
        assertThat(ended.header("Set-Cookie")).isNull();
        Begun owner = begin();
        owner.end(owner.callback(URLEncoder.encode(stored.replace('m', 'M'), StandardCharsets.UTF_8)))
                .expect(303);
    }

    @Test
    void aSignInAndASessionOutliveAReload() throws Exception {
        Begun begun = begin();
        String callback = begun.callback("cy");
        second.swap(PROGRAM);
        TestClient browser = second.with("Cookie", SessionsTest.cookieOf(begun.end(callback)));
        second.swap(PROGRAM);
        assertThat(browser.get("/me").expect(200).get("name").asText()).isEqualTo("cy");
    }

    @Test
    void aWrongSettingIsNamedInTheLog() throws Exception {
        Begun begun = Begun.at(first, "/login/mistyped");
        TestResponse ended = begun.end(begun.callback("ada"));
        ended.expectProblem(503, "unavailable");
        assertThat(second.logOf(ended).toString()).contains("check `client_id` and `client_secret`");
        assertThat(first.logOf(first.get("/login/slashed")).toString()).contains("which `issuer` must be exactly");
        assertThat(first.get("/login/unset").expect(503).toString()).contains("is not set up");
    }

    @Test
    void aProviderThatIsDownStopsOnlyItsSignIns() throws IOException {
        Map<String, String> variables = variables();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            variables.put("ISSUER", "http://127.0.0.1:" + silent.getLocalPort());
            try (TestService service = TestService.startOn(first.databaseUrl(), 1, PROGRAM, clock, variables)) {
                TestResponse response = service.get("/login/staff");
                response.expectProblem(503, "unavailable");
                assertThat(service.logOf(response).toString()).contains("openid-configuration did not answer");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "PUBLIC_URL, '', PUBLIC_URL is not set",
        "PUBLIC_URL, club.example, PUBLIC_URL must be",
        "ISSUER, http://id.example, must be an https URL",
        "ISSUER, id.example, must be a URL"
    })
    void productionRefusesABadAddress(String name, String value, String refusal) {
        Map<String, String> variables = variables();
        variables.put(name, value);
        assertThatThrownBy(() -> TestService.start(PROGRAM, variables)).hasMessageContaining(refusal);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            auth oidc A at "/a" { issuer: ""  handler { } }                                   | needs `client_id`
            auth oidc A at "/a" { $ }                                                         | has no handler
            auth oidc A at "/a" { $ handler { } handler { } }                                 | twice
            auth oidc A at "/{a}" { $ handler { } }                                           | cannot have a parameter
            auth oidc A at "/a" { $ handler { } } route GET "/a/callback" public { handler { } } | is served twice
            auth oidc A at "/a" { $ handler { } } auth oidc A at "/b" { $ handler { } }       | is declared twice
            auth oidc A at "/a" { $ handler { } } route GET "/" protect A { handler { } }     | protects nothing
            """)
    void mistakesAreFoundByTheChecker(String source, String message) {
        String whole = "service S {} " + source.replace("$", "issuer: \"\" client_id: \"\" client_secret: \"\"");
        assertThatThrownBy(() -> TestService.check(whole)).hasMessageContaining(message);
    }
}
