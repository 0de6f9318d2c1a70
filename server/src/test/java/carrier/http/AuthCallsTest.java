package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The {@code auth} namespace, as programs call it and clients meet it. */
class AuthCallsTest {
    @AutoClose
    private static final TestService SERVICE = TestService.start("""
            service Club {}
            auth jwt Members { issuer: "club" audience: "members" secret: "s" scheme: "Token" access_ttl_seconds: 60 }

            model Locker { id: UUID  user_id: UUID @belongs_to(auth.User) }
            model Visit { id: UUID  user_id: UUID @belongs_to(auth.User, on_delete: cascade) }

            route POST "/join" public -> auth.User {
              input: { email: String }
              handler { return auth.register(input.email, "Kim", "sesame", roles: ["guest"], tenant_id: "north") }
            }
            route POST "/login" public -> auth.Tokens {
              input: { email: String  password: String }
              handler { transaction { return auth.issue_tokens(auth.login(input.email, input.password).id) } }
            }
            route POST "/refresh" public -> auth.Tokens {
              input: { refresh_token: String }
              handler { return auth.refresh(refresh_token: input.refresh_token) }
            }
            route POST "/logout" public { input: { refresh_token: String }  handler { auth.logout(input.refresh_token) } }
            route GET "/me" public -> auth.User { handler { return auth.current_user() } }
            route GET "/office" protect Members roles [warden] { handler {} }
            route POST "/switch" protect Members -> auth.Tokens {
              handler {
                let me = auth.current_user()
                auth.revoke(user_id: me.id, tenant_id: "north")
                return auth.issue_tokens(user_id: me.id, tenant_id: "south", roles: ["warden"], claims: { level: 2 })
              }
            }
            route PATCH "/me" protect Members -> auth.User? {
              input: { email: String }
              handler {
                let id = auth.current_user().id
                auth.update_user(id: id, email: input.email, email_verified: true, name: "Lee", password: "new",
                  roles: ["coach"], tenant_id: "west")
                return auth.find_user(id: id)
              }
            }
            route GET "/users/{email}" public -> String? { handler { return auth.find_user(email: params.email)?.name } }
            route POST "/lockers" protect Members -> Locker {
              handler { return Locker.create({ user_id: auth.current_user().id }) }
            }
            route POST "/visits" protect Members -> Visit {
              handler { return Visit.create({ user_id: auth.current_user().id }) }
            }
            route GET "/visits" public -> Int { handler { return Visit.count({}) } }
            route DELETE "/me" protect Members { handler { auth.delete_user(id: auth.current_user().id) } }
            """);

    @Test
    void aUserJoinsLogsInRefreshesAndLogsOut() {
        JsonNode user =
                SERVICE.post("/join", Map.of("email", "Kim@club.example")).expect(200);
        JsonNode tokens = login("kim@club.example", "sesame").expect(200);
        JsonNode renewed = SERVICE.post("/refresh", tokens.toString()).expect(200);
        JsonNode me = holder(renewed).get("/me").expect(200);

        assertThat(tokens.get("token_type").asText()).isEqualTo("Token");
        assertThat(tokens.get("expires_in").asInt()).isEqualTo(60);
        assertThat(user)
                .isEqualTo(TestResponse.parse("""
                {"id": "ID", "subject": "ID", "email": "Kim@club.example", "email_verified": false, "name": "Kim",
                 "roles": ["guest"], "tenant_id": "north", "claims": {}}""".replace("ID", me.get("id").asText())));
        assertThat(me.at("/claims/iss").asText()).isEqualTo("club");

        SERVICE.post("/logout", renewed.toString()).expect(204);
        SERVICE.post("/refresh", renewed.toString()).expectProblem(401, "unauthorized");
        assertThat(String.join("\n", SERVICE.log()))
                .doesNotContain("sesame", renewed.get("refresh_token").asText());
    }

    @Test
    void everyRefusalOfACallerCarriesTheChallenge() {
        assertThat(List.of(SERVICE.get("/office"), SERVICE.get("/me"), login("nobody@club.example", "x")))
                .allSatisfy(response -> {
                    response.expectProblem(401, "unauthorized");
                    assertThat(response.header("WWW-Authenticate")).isEqualTo("Token");
                });
    }

    @Test
    void aSignInMayHaveAnotherTenantRolesAndClaims() {
        JsonNode north = join("switch@club.example");
        holder(north).get("/office").expectProblem(403, "forbidden");

        JsonNode south = holder(north).post("/switch", "").expect(200);
        TestClient warden = holder(SERVICE.post("/refresh", south.toString()).expect(200));

        warden.get("/office").expect(204);
        JsonNode me = warden.get("/me").expect(200);
        assertThat(me.get("tenant_id").asText()).isEqualTo("south");
        assertThat(me.at("/claims/level").asInt()).isEqualTo(2);
        SERVICE.post("/refresh", north.toString()).expect(401);
    }

    @Test
    void anUpdateReachesEveryField() {
        JsonNode user = holder(join("old@club.example"))
                .patch("/me", Map.of("email", "new@club.example"))
                .expect(200);

        assertThat(user.toString())
                .contains("\"email\":\"new@club.example\",\"email_verified\":true,\"name\":\"Lee\"")
                .contains("\"roles\":[\"coach\"],\"tenant_id\":\"west\"");
        assertThat(SERVICE.get("/users/NEW@club.example").text()).isEqualTo("\"Lee\"");
        login("new@club.example", "sesame").expect(401);
        login("new@club.example", "new").expect(200);
    }

    @Test
    void aUserGoesWithTheRowsThatCascadeAndStaysForOthers() {
        TestClient visitor = holder(join("visitor@club.example"));
        TestClient renter = holder(join("renter@club.example"));
        visitor.post("/visits", "").expect(200);
        renter.post("/visits", "").expect(200);
        renter.post("/lockers", "").expect(200);

        visitor.delete("/me").expect(204);
        renter.delete("/me").expectProblem(409, "conflict");

        assertThat(SERVICE.get("/visits").text()).isEqualTo("1");
        assertThat(SERVICE.get("/users/visitor@club.example").text()).isEqualTo("null");
        login("renter@club.example", "sesame").expect(200);
    }

    private static JsonNode join(String email) {
        SERVICE.post("/join", Map.of("email", email)).expect(200);
        return login(email, "sesame").expect(200);
    }

    private static TestResponse login(String email, String password) {
        return SERVICE.post("/login", Map.of("email", email, "password", password));
    }

    private static TestClient holder(JsonNode tokens) {
        return SERVICE.with(
                "Authorization", "Token " + tokens.get("access_token").asText());
    }
}
