package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AuditTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Shop {}
            auth jwt Auth { issuer: "shop" audience: "shop" secret: "0123456789abcdef0123456789abcdef" }
            model Login { id: String  pin: String = "1234" @hidden }
            model Shelf { id: Int  deleted_at: Time? }
            model Item {
              id: Int
              org: String
              shelf: Int? @belongs_to(Shelf, on_delete: cascade)
              name: String @unique
              price: Decimal?
              lasts: Duration?
              login: Login?
              secret: String = "kept" @hidden
              deleted_at: Time?
            }
            policy Item { tenant_field: org  read: authenticated  write: roles [clerk] }
            model Tag { id: String  note: String? }
            crud Item at "/items" { create: public  update: public  delete: public  restore: true public }
            crud Shelf at "/shelves" { create: public  delete: public  restore: true public }
            crud Tag at "/tags" { create: public  update: public  delete: public }

            type Entry { action: String  entity: String  entity_id: String  actor_id: UUID?  tenant: String?  metadata: Json }
            route GET "/log" public -> Entry[] {
              handler { return sql.list_as("Entry", "select * from carrier.audit_log order by id") }
            }
            route GET "/me" protect Auth -> UUID { handler { return auth.current_user().id } }
            route POST "/quietly" public -> Int { handler { return Item.create({ name: "quiet" }).id } }
            """);

    private final String tenant = UUID.randomUUID().toString();
    private final TestClient clerk = API.as(API.tokenOf("clerk@example.com", tenant, "clerk"));

    @Test
    void eachWriteIsRecordedWithItsActorAndTenant() {
        String id = clerk.post("/items", Map.of("name", "pen"))
                .expect(201)
                .get("id")
                .asText();
        clerk.patch("/items/" + id, Map.of()).expect(200);
        assertThat(clerk.delete("/items/" + id).status()).isEqualTo(204);
        clerk.post("/items/" + id + "/restore", null).expect(200);

        JsonNode log = clerk.get("/log").expect(200);
        assertThat(log.findValuesAsText("action")).containsExactly("create", "update", "delete", "restore");
        assertThat(log.findValuesAsText("entity")).containsOnly("Item");
        assertThat(log.findValuesAsText("entity_id")).containsOnly(id);
        assertThat(log.findValuesAsText("tenant")).containsOnly(tenant);
        assertThat(log.findValuesAsText("actor_id"))
                .containsOnly(clerk.get("/me").json().asText());
    }

    @Test
    void metadataHasTheFieldsThatChangedAndNothingHidden() {
        String path = clerk.post("/items", """
                {"name": "pen", "price": "1.50", "login": {"id": "u"}}""").header("Location");
        clerk.patch(path, """
                {"name": "pen", "price": null, "lasts": "PT1H", "login": {"id": "u"}, "org": "other"}""").expect(200);

        assertThat(clerk.get("/log").json().findValues("metadata"))
                .containsExactly(TestResponse.parse("""
                        {"org": "%s", "shelf": null, "name": "pen", "price": "1.50", "lasts": null, "login": {"id": "u"}}
                        """.formatted(tenant)), TestResponse.parse("""
                        {"price": null, "lasts": "PT1H"}"""));
    }

    @Test
    void ofRacingUpdatesToOneValueOnlyTheFirstChangesIt() {
        String path = clerk.post("/items", Map.of("name", "pen")).header("Location");
        List<CompletableFuture<TestResponse>> racers = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> clerk.patch(path, Map.of("name", "ink")), task -> new Thread(task).start()))
                .limit(8)
                .toList();
        racers.forEach(racer -> racer.join().expect(200));

        JsonNode log = clerk.get("/log").expect(200);
        assertThat(log).hasSize(9);
        assertThat(log.findValuesAsText("name")).containsExactly("pen", "ink");
    }

    @Test
    void refusedWritesAndModelCallsAreNotRecorded() {
        String path = "/items/" + clerk.post("/quietly", null).expect(200);
        TestClient reader = API.as(API.tokenOf("reader@example.com", tenant));

        clerk.post("/items", Map.of("name", "quiet")).expect(409);
        clerk.post("/items", Map.of("name", "lost", "shelf", -1)).expect(422);
        clerk.patch(path, Map.of("shelf", -1)).expect(422);
        clerk.post(path + "/restore", null).expect(409);
        clerk.delete("/items/-1").expect(404);
        reader.patch(path, Map.of("name", "mine")).expect(403);
        reader.patch(path, Map.of()).expect(403);
        reader.delete(path).expect(403);

        assertThat(summary(clerk)).isEmpty();
    }

    @Test
    void aCascadeIsOneEntry() {
        String shelf = clerk.post("/shelves", Map.of()).expect(201).get("id").asText();
        String item = clerk.post("/items", Map.of("name", "pen", "shelf", Long.valueOf(shelf)))
                .expect(201)
                .get("id")
                .asText();
        clerk.delete("/shelves/" + shelf);
        clerk.post("/shelves/" + shelf + "/restore", null).expect(200);

        assertThat(summary(clerk))
                .containsExactly(
                        "create Shelf " + shelf,
                        "create Item " + item,
                        "delete Shelf " + shelf,
                        "restore Shelf " + shelf);
    }

    @Test
    void aCallerWithNoTenantReadsOnlyTheEntriesWithNone() {
        String key = "a, \"b\" {NULL}";
        clerk.post("/items", Map.of("name", "pen")).expect(201);
        String path = API.post("/tags", Map.of("id", key)).header("Location");
        API.put(path, Map.of("note", "n")).expect(200);
        API.delete(path);

        assertThat(summary(API)).containsExactly("create Tag " + key, "update Tag " + key, "delete Tag " + key);
        assertThat(summary(clerk)).hasSize(1);
    }

    private static List<String> summary(TestClient reader) {
        List<String> lines = new ArrayList<>();
        for (JsonNode entry : reader.get("/log").expect(200)) {
            lines.add(entry.get("action").asText() + " " + entry.get("entity").asText() + " "
                    + entry.get("entity_id").asText());
        }
        return lines;
    }
}
