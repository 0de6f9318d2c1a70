package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CrudPolicyTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Club {}
            auth jwt Auth { issuer: "club" audience: "club" secret: "0123456789abcdef0123456789abcdef" }
            model Member { id: UUID  club: String  motto: String }
            policy Member { tenant_field: club  owner_field: id  write: owner }
            crud Member at "/members" { create: public  update: protect Auth }
            route GET "/me" protect Auth -> UUID { handler { return auth.current_user().id } }
            """);

    private static final Map<String, String> FORGED =
            Map.of("id", "0a000000-0000-4000-8000-000000000000", "club", "other", "motto", "onward");

    @Test
    void theTenantAndTheOwnerInABodyAreIgnored() {
        TestClient ann = API.as(API.tokenOf("ann@example.com", "chess"));
        JsonNode created = ann.post("/members", FORGED).expect(201);
        assertThat(created.get("id")).isEqualTo(ann.get("/me").json());
        assertThat(created.get("club").asText()).isEqualTo("chess");

        String path = "/members/" + created.get("id").asText();
        assertThat(ann.patch(path, FORGED).expect(200)).isEqualTo(created);
        assertThat(ann.put(path, FORGED).expect(200)).isEqualTo(created);
    }

    @Test
    void aMissingTokenIsA401OnlyWhereTheEntryIsProtected() {
        API.post("/members", FORGED).expectProblem(403, "forbidden");
        API.patch("/members/" + FORGED.get("id"), FORGED).expect(401);
    }

    @Test
    void openApiShowsThemAsReadOnly() {
        JsonNode document = API.get("/openapi.json").expect(200);
        for (String body : List.of("MemberCreate", "MemberUpdate", "MemberReplace")) {
            JsonNode fields = document.at("/components/schemas/" + body + "/properties");
            assertThat(fields.at("/id/readOnly").asBoolean()).as(body).isTrue();
            assertThat(fields.at("/club/readOnly").asBoolean()).as(body).isTrue();
        }
        assertThat(document.at("/paths/~1members/post/responses").has("403")).isTrue();
    }
}
