package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.MovingClock;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sessions by cookie on two replicas, and the calls for other cookies and redirects. */
class SessionsTest {
    private static final String PROGRAM = """
            service Club { server { cors_origins: ["https://friend.example", "*"] } }
            auth jwt Auth { issuer: "club" audience: "club" secret: env("SECRET") refresh_ttl_seconds: 3600 }
            auth jwt Robots { issuer: "club" audience: "robots" secret: env("SECRET") }
            event Posted { text: String }

            action member(email: String) -> UUID {
              return (auth.find_user(email: email) ?? auth.register(email, "Member", null)).id
            }
            route POST "/in" public idempotent -> Void {
              input: String
              handler {
                auth.start_session(member(input), tenant_id: "north", roles: ["clerk"], claims: { desk: 7, sub: "x" })
                response.redirect("/me")
              }
            }
            route POST "/undone" public -> Void {
              input: String
              handler {
                let id = member("undone@example.com")
                try {
                  transaction {
                    auth.start_session(id)
                    guard input != "caught" else fail("conflict", "Undone")
                    try { transaction { auth.end_session()  fail("conflict", "Undone") } } catch _inner { }
                  }
                } catch _outer { }
                guard input != "failed" else fail("conflict", "Failed")
              }
            }
            route DELETE "/in" public -> Void { handler { auth.end_session() } }
            route POST "/revoke" protect Auth -> Void {
              input: String
              handler {
                let id = auth.current_user().id
                if input == "password" { auth.update_user(id, password: "a long password") }
                else { auth.revoke(id, tenant_id: input) }
              }
            }
            route GET "/me" protect Auth -> auth.User { handler { return auth.current_user() } }
            route POST "/me" protect Auth -> Void { handler { } }
            route GET "/limited" protect Auth -> Void { rate_limit: 1 per hour  handler { } }
            route GET "/boss" protect Auth roles [boss] -> Void { handler { } }
            route GET "/robots" protect Robots -> Void { handler { } }
            route GET "/anyone" public -> Bool {
              handler {
                response.header("Cache-Control", "max-age=60")
                return auth.optional_user() != null
              }
            }
            stream "/feed" protect Auth { send Posted }
            route POST "/note" public -> String? {
              input: { name: String = "note"  text: String }
              handler {
                response.cookie(input.name, input.text, max_age_seconds: 60)
                return request.cookie(input.name)
              }
            }
            action leave(url: String) { response.redirect(url, status: 307) }
            route POST "/go" public -> Void { input: { url: String }  handler { leave(input.url) } }
            """;
    private static final String SECRET = "a secret of thirty-two characters";

    private static final MovingClock CLOCK = new MovingClock();
    private static TestService development;
    private static TestService production;

    @BeforeAll
    static void start() {
        DatabaseUrl url = TestDatabase.create();
        development = TestService.startOn(url, 2, PROGRAM, CLOCK, Map.of("SECRET", SECRET));
        production = TestService.startOn(
                url,
                2,
                PROGRAM,
                CLOCK,
                Map.of("SECRET", SECRET, "CARRIER_ENV", "production", "PUBLIC_URL", "https://Club.example:443/"));
    }

    @AfterAll
    static void stop() {
        development.close();
        production.close();
    }

    static String cookieOf(TestResponse response) {
        return response.header("Set-Cookie").split(";", 2)[0];
    }

    private static String signIn(TestClient client) {
        TestResponse response = client.post("/in", "\"" + UUID.randomUUID() + "@example.com\"");
        response.expect(303);
        return cookieOf(response);
    }

    private static TestClient page(String cookie) {
        return development.with("Cookie", cookie).with("Origin", "http://127.0.0.1:" + development.port());
    }

    @Test
    void aCookieStandsForATokenOnEveryReplica() {
        TestResponse started = production.post("/in", "\"ada@example.com\"");
        assertThat(started.header("Set-Cookie"))
                .matches("__Host-carrier_session=[\\w-]{43}; Max-Age=3600; Path=/; HttpOnly; SameSite=Lax; Secure");
        assertThat(started.header("Cache-Control")).isEqualTo("no-store");
        TestClient browser = page("broken; other=\"a; " + cookieOf(started).replace("__Host-", ""));
        JsonNode user = browser.get("/me").expect(200);
        assertThat(Stream.of("/email", "/tenant_id", "/roles/0", "/claims/desk", "/claims/sub")
                        .map(at -> user.at(at).asText()))
                .containsExactly(
                        "ada@example.com", "north", "clerk", "7", user.get("id").asText());
        browser.get("/boss").expectProblem(403, "forbidden");
        browser.get("/robots").expectProblem(401, "unauthorized");
        browser.as("junk").get("/me").expectProblem(401, "unauthorized");
        assertThat(browser.as(development.token())
                        .get("/me")
                        .expect(200)
                        .get("email")
                        .asText())
                .isEqualTo("user@example.com");
        assertThat(production.log())
                .noneMatch(line -> line.contains(cookieOf(started).split("=", 2)[1]));
    }

    @Test
    void aSessionEndsInEveryWayThatItShould() {
        List<Consumer<TestClient>> endings = List.of(
                browser -> assertThat(browser.delete("/in").header("Set-Cookie"))
                        .startsWith("carrier_session=; Max-Age=0"),
                browser -> browser.post("/revoke", "\"north\"").expect(204),
                browser -> browser.post("/revoke", "\"password\"").expect(204),
                SessionsTest::signIn,
                browser -> CLOCK.advance(3600));
        for (Consumer<TestClient> ending : endings) {
            TestClient browser = page(signIn(development));
            browser.post("/revoke", "\"south\"").expect(204);
            browser.get("/me").expect(200);
            ending.accept(browser);
            browser.get("/me").expectProblem(401, "unauthorized");
            assertThat(browser.get("/anyone").expect(200).asBoolean()).isFalse();
            page(signIn(browser)).get("/me").expect(200);
        }
    }

    @Test
    void aCookieIsSetOnlyForASessionThatIsKept() {
        assertThat(development.post("/undone", "\"caught\"").header("Set-Cookie"))
                .isNull();
        assertThat(development.post("/undone", "\"failed\"").header("Set-Cookie"))
                .isNull();
        TestResponse kept = development.post("/undone", "\"kept\"");
        assertThat(kept.headers().allValues("Set-Cookie")).hasSize(1);
        page(cookieOf(kept)).get("/me").expect(200);
    }

    @Test
    void aRetriedSignInGetsItsOwnCookieAgain() {
        TestClient keyed = development.with("Idempotency-Key", "once");
        TestResponse first = keyed.post("/in", "\"retry@example.com\"");
        TestResponse again = keyed.post("/in", "\"retry@example.com\"");
        assertThat(again.header("Idempotent-Replayed")).isEqualTo("true");
        assertThat(again.headers().allValues("Set-Cookie")).containsExactly(first.header("Set-Cookie"));
        assertThat(again.header("Cache-Control")).isEqualTo("no-store");
        assertThat(keyed.post("/in", "\"other@example.com\"").header("Set-Cookie"))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "https://club.example, 204, 101",
        "https://friend.example, 204, 101",
        "http://club.example, 403, 403",
        "https://club.example.org, 403, 403",
        "null, 403, 403",
        "*, 403, 403",
        ", 403, 403"
    })
    void aWriteOrASocketNeedsATrustedOrigin(String origin, int write, int socket) throws IOException {
        String cookie = signIn(production);
        TestClient browser = origin == null
                ? production.with("Cookie", cookie)
                : production.with("Cookie", cookie).with("Origin", origin);
        browser.get("/me").expect(200);
        browser.post("/me", null).expect(write);
        String[] headers = Stream.of(
                        Stream.of(StreamAdmissionTest.UPGRADE),
                        Stream.of("Cookie: " + cookie),
                        Stream.ofNullable(origin).map(named -> "Origin: " + named))
                .flatMap(some -> some)
                .toArray(String[]::new);
        assertThat(Wire.call(production, "GET /feed", headers).status()).isEqualTo(socket);
        assertThat(browser.send("HEAD", "/feed", null).status()).isEqualTo(200);
    }

    @Test
    void aStrangersPageCannotSignABrowserIn() {
        TestResponse response =
                development.with("Origin", "https://other.example").post("/in", "\"eve@example.com\"");
        response.expectProblem(403, "forbidden");
        assertThat(response.header("Set-Cookie")).isNull();
    }

    @Test
    void sharedCachesKeepNoAnswerToACookie() {
        TestClient browser = page(signIn(development));
        assertThat(browser.get("/boss").header("Cache-Control")).isEqualTo("private");
        assertThat(browser.get("/anyone").headers().allValues("Cache-Control"))
                .containsExactly("max-age=60", "private");
        assertThat(browser.get("/me").headers().allValues("Vary")).contains("Cookie");
        assertThat(development.get("/anyone").headers().allValues("Cache-Control"))
                .containsExactly("max-age=60");
    }

    @Test
    void aRateLimitCountsTheUser() {
        TestClient browser = page(signIn(development));
        browser.get("/limited").expect(204);
        page(signIn(development)).get("/limited").expect(204);
        browser.get("/limited").expect(429);
    }

    @Test
    void anyTextComesBackFromACookie() {
        String text = " a;b=\"c\", 100%25 +\\ é😀\r\nSet-Cookie: x=y";
        TestResponse set = development.post("/note", Map.of("text", text));
        assertThat(set.expect(200).isNull()).isTrue();
        assertThat(set.header("Set-Cookie")).matches("note=[^\\s;,\"]+; Max-Age=60; Path=/; HttpOnly; SameSite=Lax");
        assertThat(page(cookieOf(set))
                        .post("/note", Map.of("text", ""))
                        .expect(200)
                        .asText())
                .isEqualTo(text);
        development.post("/note", Map.of("text", "x".repeat(4096))).expectProblem(400, "bad_request");
        development
                .post("/note", Map.of("name", "Carrier_Session", "text", "x"))
                .expect(500);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /a b/é?c=%2F#d            | /a%20b/%C3%A9?c=%2F#d
            /\\other.example          | /%5Cother.example
            '/\t/other.example\r\nX:' | /%09/other.example%0D%0AX:
            https://pay.example/c?d=1 | https://pay.example/c?d=1
            //other.example           |
            JavaScript:alert(1)       |
            ''                        |
            """)
    void aLocationMeansWhatTheProgramWrote(String url, String location) {
        TestResponse response = development.post("/go", Map.of("url", url));
        response.expect(location == null ? 400 : 307);
        assertThat(response.header("Location")).isEqualTo(location);
    }

    @Test
    void openApiNamesTheCookieAndTheRedirects() {
        JsonNode document = development.get("/openapi.json").expect(200);
        assertThat(document.at("/components/securitySchemes/Session/in").asText())
                .isEqualTo("cookie");
        assertThat(document.at("/paths/~1me/get/security")).hasToString("[{\"Auth\":[]},{\"Session\":[]}]");
        assertThat(document.at("/paths/~1robots/get/security")).hasToString("[{\"Robots\":[]}]");
        assertThat(document.at("/paths/~1go/post/responses/307/headers").has("Location"))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            route GET "/" public { handler { response.redirect("/", status: 200) } }              | bad-status
            route GET "/" public { handler { response.redirect("//host") } }                      | bad-redirect
            route GET "/" public -> Int { handler { response.redirect("/")  return 1 } }          | bad-redirect
            action a() { response.redirect("/") } middleware _m -> Void { handler { a() } }       | bad-redirect
            route GET "/" public { handler { response.cookie("a b", "") } }                       | bad-cookie
            route GET "/" public -> String? { handler { return request.cookie("carrier_session") } } | bad-cookie
            """)
    void mistakesAreFoundByTheChecker(String source, String code) {
        assertThatThrownBy(() -> TestService.check("service S {} " + source))
                .hasMessageStartingWith("error[" + code + "]");
    }
}
