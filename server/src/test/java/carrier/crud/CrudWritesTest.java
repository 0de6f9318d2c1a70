package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CrudWritesTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Garden {}
            auth jwt Staff { issuer: "garden" audience: "staff" secret: "staff-secret" }
            auth jwt Guests { issuer: "garden" audience: "guests" secret: "guest-secret" }
            model Bed { code: String @primary  size: Int = 1 }
            model Tool { id: Int  name: String  removed: Time? }
            model Plant {
              id: UUID
              name: String @unique @length(min: 2)
              height: Int = 10 @range(min: 1)
              note: String?
              bed: String? @belongs_to(Bed)
              likes: Int = 0 @readonly
              cost: Int = 0 @hidden
              version: Int @version
              deleted_at: Time?
            }
            crud Bed at "/beds" { create: public  get: public  update: public  delete: public }
            crud Tool at "/tools" { create: public  list: public  delete: soft using removed protect Guests }
            crud Tool at "/shed" { list: public }
            crud Plant at "/plants" {
              list: public
              get: public
              create: public
              update: public
              delete: soft using deleted_at public
              restore: true protect Staff roles [head]
            }
            route POST "/plants/{id}/price" public -> Int {
              params { id: UUID }
              handler {
                let cost = Plant.get(params.id).cost
                return Plant.patch(params.id, { cost: cost + 1, likes: 3 }).cost
              }
            }
            """);

    private static final TestClient HEAD = API.as(API.token("head"));

    @Test
    void createAnswersWithTheRowAndItsPlaceAndIgnoresWhatAClientMayNotSet() {
        String name = UUID.randomUUID().toString();
        TestResponse created = API.post("/plants", Map.of("name", name, "likes", 9, "cost", 9, "version", "x"));
        JsonNode row = created.expect(201);
        assertThat(created.text())
                .endsWith("\"height\":10,\"note\":null,\"bed\":null,\"likes\":0,\"version\":1,\"deleted_at\":null}");
        assertThat(API.get(created.header("Location")).expect(200)).isEqualTo(row);
        assertThat(API.post(path(row) + "/price", null).text()).isEqualTo("1");
        assertThat(API.post("/tools", Map.of("id", -7, "name", "hoe"))
                        .expect(201)
                        .get("id")
                        .asLong())
                .isPositive();
    }

    @Test
    void aKeyOfAnyTextHasAPath() {
        TestResponse created = API.post("/beds", Map.of("code", "a/b c+é?%"));
        assertThat(created.header("Location")).isEqualTo("/beds/a%2Fb%20c%2B%C3%A9%3F%25");
        assertThat(API.put(created.header("Location"), Map.of("code", "other", "size", 2))
                        .text())
                .isEqualTo("{\"code\":\"a/b c+é?%\",\"size\":2}");
        for (String code : List.of("", ".", "..", "x".repeat(1025))) {
            refused(422, () -> API.post("/beds", Map.of("code", code)), "code");
        }
        String longest = API.post("/beds", Map.of("code", "🌱".repeat(1024))).header("Location");
        API.put(longest, Map.of("size", 1)).expect(200);
        refused(422, () -> API.post("/beds", Map.of()), "code");
    }

    @Test
    void aBadBodyIsRefusedWithAllItsFaults() {
        JsonNode row = plant();
        refused(422, () -> API.post("/plants", Map.of("height", 0, "colour", "red")), "name", "height", "colour");
        refused(409, () -> API.post("/plants", Map.of("name", row.get("name"))), "name");
        refused(409, () -> API.post("/plants", Map.of("id", row.get("id"), "name", "twin")), "id");
        refused(422, () -> API.post("/plants", Map.of("name", "lost", "bed", "none")), "bed");
        refused(422, () -> API.patch(path(row), "{\"name\": null}"), "name", "version");
        refused(422, () -> API.put(path(row), Map.of("version", 1)), "name");
        refused(409, () -> API.patch(path(row), Map.of("height", 3, "version", 2)), "version");
        refused(400, () -> API.patch("/plants/1", Map.of("version", 1)), "id");
        refused(404, () -> API.patch("/plants/" + UUID.randomUUID(), Map.of("version", 1)));
    }

    @Test
    void patchKeepsWhatIsAbsentAndPutResetsAllThatAClientMaySet() {
        String path = path(plant());
        API.post(path + "/price", null).expect(200);
        API.patch(path, Map.of("height", 3, "note", "n", "version", 2)).expect(200);
        JsonNode patched = API.patch(path, "{\"note\": null, \"version\": 3}").expect(200);
        assertThat(patched.toString()).contains("\"height\":3,\"note\":null");
        API.patch(path, patched).expect(200);
        assertThat(API.put(path, Map.of("name", patched.get("name"), "version", 5))
                        .text())
                .contains("\"height\":10,\"note\":null,\"bed\":null,\"likes\":3,\"version\":6");
        assertThat(API.post(path + "/price", null).text()).isEqualTo("2");
    }

    @Test
    void aSoftDeletedRowIsGoneUntilItIsRestored() {
        JsonNode row = plant();
        String path = path(row);
        refused(409, () -> HEAD.post(path + "/restore", null));
        assertThat(API.delete(path).status()).isEqualTo(204);
        refused(404, () -> API.get(path));
        refused(404, () -> API.delete(path));
        refused(404, () -> API.patch(path, Map.of("version", 2)));
        String twin = API.post("/plants", Map.of("name", row.get("name"))).header("Location");
        refused(409, () -> HEAD.post(path + "/restore", null), "name");
        API.delete(twin);
        refused(401, () -> API.post(path + "/restore", null));
        assertThat(HEAD.post(path + "/restore", null).text()).endsWith("\"version\":3,\"deleted_at\":null}");
    }

    @Test
    void aParentWithChildrenStays() {
        API.post("/beds", Map.of("code", "full")).expect(201);
        API.post("/plants", Map.of("name", "resident", "bed", "full")).expect(201);
        assertThat(API.delete("/beds/full").expect(409).get("detail").asText())
                .isEqualTo("The Bed cannot be deleted while rows of Plant depend on it, live or soft-deleted");
        API.get("/beds/full").expect(200);
    }

    @Test
    void deletedRowsAreForThoseWhoMayRestoreOrElseDeleteThem() {
        String path = path(plant());
        API.delete(path);
        assertThat(HEAD.get(path + "?scope=deleted")
                        .expect(200)
                        .get("deleted_at")
                        .isNull())
                .isFalse();
        for (TestClient caller : List.of(API, API.as(API.token()))) {
            refused(403, () -> caller.get(path + "?scope=all"));
            refused(403, () -> caller.get("/plants?scope=deleted"));
        }
        // The token is valid, but for another auth.
        refused(403, () -> HEAD.get("/tools?scope=all"));
        refused(403, () -> HEAD.get("/shed?scope=all"));
        API.get("/shed?scope=active").expect(200);
    }

    @Test
    void onlyTheListedOperationsAreServedAndDescribed() {
        refused(405, () -> API.get("/beds"));
        refused(404, () -> API.post("/beds/a/restore", null));
        JsonNode document = API.get("/openapi.json").expect(200);
        assertThat(document.at("/components/schemas").fieldNames())
                .toIterable()
                .contains("Plant", "PlantCreate", "PlantUpdate", "PlantReplace", "PlantPage", "PageInfo");
        assertThat(document.findValuesAsText("operationId"))
                .contains("listPlant", "replacePlant", "restorePlant")
                .doesNotHaveDuplicates();
        assertThat(document.toString()).doesNotContain("cost");
    }

    private static JsonNode plant() {
        return API.post("/plants", Map.of("name", UUID.randomUUID().toString())).expect(201);
    }

    private static String path(JsonNode plant) {
        return "/plants/" + plant.get("id").asText();
    }

    private static void refused(int status, Supplier<TestResponse> request, String... fields) {
        String everyPlant = "/plants?scope=all&per_page=200";
        JsonNode before = HEAD.get(everyPlant).expect(200);
        TestResponse response = request.get();
        response.expect(status);
        assertThat(response.badFields()).containsExactlyInAnyOrder(fields);
        assertThat(HEAD.get(everyPlant).json()).isEqualTo(before);
    }
}
