package carrier.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.deployment.Scripts;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.project.PackageInfo;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManifestTest {
    private static final String SOURCE = """
            service Shop { openapi { title: "s3cret title" } }
            auth jwt Auth { issuer: "i" audience: "a" secret: env("KEY", "s3cret default") }
            role clerk { title: "Clerk" }
            enum Size { small large }
            type Tree { note: String = "s3cret field", changes: Partial<Tree>[] }
            /// A thing for sale.
            model Item { id: UUID, code: String @unique, cost: Int = 0 @hidden, shop: String, seller: UUID }
            crud Item at "/items" { get: public, update: protect Auth roles [clerk] idempotent }
            fn twice(n: Int) -> Int { return n * 2 }
            action stock() -> Int { system { return Item.count({}) } }
            /// Adds up.
            route POST "/sum/{n}" protect Auth roles [clerk] -> Int {
              params { n: Int }
              input: { a: Int, b: Int, c: Int, d: Int, e: Int, f: Int, g: Int, h: Size, i: Map<Tree>? }
              handler { return twice(params.n) + input.a + stock() }
            }
            policy Item { tenant_field: shop, owner_field: seller, read: roles [clerk], write: owner }
            client Bank { base_url: "https://s3cret.example"  header "x-key": "s3cret header" }
            event Sold { note: String }
            job ship(payload: Sold) { Bank.post("/s3cret") }
            on Sold run ship
            schedule "0 7 * * *" run ship with { note: "s3cret payload" }
            middleware key { headers { x_id: UUID }  handler { auth.assume(headers.x_id, tenant_id: "s3cret tenant") } }
            route GET "/price" public use key -> Int {
              rate_limit: 5 per minute
              handler {
                return @> a fair price
              }
            }
            stream "/sales" protect Auth use key { send Sold where event.note != "s3cret filter" }
            enum Payment { cash  card(last4: Digits = Digits("s3cret variant")) }
            type Digits = distinct String
            protocol Deal at "/deals" protect Auth use key {
              parties { seller: auth.party("sub")  buyer  judge: { desk: ["s3cret desk"] } }
              states { initial open  signed  final void }
              until: Time
              permission sign(note: String) by buyer and not seller or judge in open { become signed }
              deadline self.until { become void }
            }
            """;

    private final String text = render(SOURCE);
    private final JsonNode manifest = TestResponse.parse(text);

    @Test
    void listsEachKindOfDeclaration() {
        assertThat(manifest.get("format").asInt()).isEqualTo(1);
        assertThat(manifest.at("/package/name").asText()).isEqualTo("shop");
        assertThat(manifest.properties())
                .filteredOn(member -> member.getValue().isArray())
                .map(member ->
                        member.getKey() + ": " + member.getValue().at("/0/name").asText())
                .containsExactly(
                        "services: Shop",
                        "auths: Auth",
                        "roles: clerk",
                        "imports: ",
                        "enums: Size",
                        "types: Tree",
                        "models: Item",
                        "policies: Item",
                        "system_uses: stock",
                        "cruds: Item",
                        "protocols: Deal",
                        "functions: twice",
                        "actions: stock",
                        "middleware: key",
                        "assumptions: key",
                        "routes: POST /sum/{n}",
                        "streams: /sales",
                        "clients: Bank",
                        "events: Sold",
                        "jobs: ship",
                        "schedules: ship",
                        "subscriptions: ",
                        "variables: KEY",
                        "slots: GET /price");
    }

    @Test
    void givesIntentPositionAndWholeTypes() {
        JsonNode route = manifest.at("/routes/0");
        assertThat(route.get("intent").asText()).isEqualTo("Adds up.");
        assertThat(route.at("/position/file").asText()).isEqualTo("src/main.carrier");
        assertThat(route.at("/position/line").asInt()).isEqualTo(12);
        assertThat(route.get("input").asText()).endsWith("g: Int, h: Size, i: Map<Tree>? }");
        assertThat(manifest.at("/types/0/fields/1/type").asText()).isEqualTo("Partial<Tree>[]");
        assertThat(manifest.at("/models/0/intent").asText()).isEqualTo("A thing for sale.");
        assertThat(manifest.at("/models/0/fields/2/exposure").asText()).isEqualTo("hidden");
        assertThat(manifest.at("/cruds/0/operations/1/path").asText()).isEqualTo("/items/{id}");
    }

    @Test
    void showsWhoReachesRowsAndWhatIsIdempotent() {
        JsonNode policy = manifest.at("/policies/0");
        assertThat(Stream.of("tenant_field", "owner_field", "read", "write", "deleted"))
                .map(key -> policy.get(key).asText())
                .containsExactly("shop", "seller", "roles [clerk] or owner", "owner", "null");
        assertThat(manifest.at("/system_uses/0/position/line").asInt()).isEqualTo(10);
        assertThat(manifest.at("/system_uses/0/within_tenant").asText()).isEqualTo("false");
        assertThat(manifest.findValuesAsText("idempotent")).containsExactly("false", "true", "false", "false");
    }

    @Test
    void showsGatesStreamsAndSlots() {
        assertThat(manifest.at("/routes/1/use")).hasToString("[\"key\"]");
        assertThat(manifest.at("/routes/1/rate_limit")).hasToString("{\"requests\":5,\"period_seconds\":60}");
        assertThat(manifest.at("/middleware/0/headers/0/type").asText()).isEqualTo("UUID");
        assertThat(manifest.at("/streams/0/sends")).hasToString("[{\"event\":\"Sold\",\"filtered\":true}]");
        assertThat(manifest.at("/slots/0/intent").asText()).isEqualTo("a fair price");
    }

    @Test
    void aProtocolIsNoModel() {
        JsonNode deal = manifest.at("/protocols/0");
        assertThat(manifest.get("models")).hasSize(1);
        assertThat(deal.get("path").asText()).isEqualTo("/deals");
        assertThat(deal.get("parties").findValuesAsText("bound")).containsExactly("true", "false", "true");
        assertThat(deal.at("/states/2")).hasToString("{\"name\":\"void\",\"initial\":false,\"final\":true}");
        assertThat(deal.get("fields").findValuesAsText("name")).containsExactly("until");
        assertThat(deal.at("/permissions/0/by"))
                .hasToString("[{\"all\":[\"buyer\"],\"none\":[\"seller\"]},{\"all\":[\"judge\"],\"none\":[]}]");
        assertThat(deal.at("/deadlines/0/states")).hasToString("[\"open\",\"signed\"]");
    }

    @Test
    void holdsNoValueAndIsTheSameEachTime() {
        assertThat(text).doesNotContain("s3cret").isEqualTo(render(SOURCE));
    }

    @Test
    void describesViews() {
        JsonNode views = TestResponse.parse(render("""
                service Shop {}
                model Part { id: Int  whole: Int? @belongs_to(Part) }
                type Kit { parts: Part[] @via(Part.whole) }
                crud Part at "/parts" { as: Kit  get: public }
                """));
        assertThat(views.at("/types/0/fields/0/via").asText()).isEqualTo("Part.whole");
        assertThat(views.at("/cruds/0/as").asText()).isEqualTo("Kit");
    }

    @Test
    void spellsTheRulesThatShare() {
        JsonNode policies = TestResponse.parse(render("""
                service Studio {}
                auth jwt Auth { issuer: "i" audience: "a" secret: env("KEY") }
                model Project { id: UUID  rank: Int  open: Bool }
                policy Project { read: where { open: true, rank: -1 } and authenticated  write: member Share(project, user) }
                model Share { id: UUID  project: UUID @belongs_to(Project)  user: UUID }
                policy Share { read: parent project  write: roles [admin] and parent project }
                """)).get("policies");

        assertThat(policies.findValuesAsText("read"))
                .containsExactly(
                        "where { open: true, rank: -1 } and authenticated or member Share(project, user)",
                        "parent project");
        assertThat(policies.findValuesAsText("write"))
                .containsExactly("member Share(project, user)", "roles [admin] and parent project");
    }

    private static String render(String source) {
        return new String(
                Manifest.render(TestService.check(source), Scripts.NONE, new PackageInfo("shop", null)),
                StandardCharsets.UTF_8);
    }

    @Test
    void describesVariantsWithFieldsAndDistinctTypes() {
        assertThat(manifest.at("/enums/2/variants").toString()).isEqualTo("[\"cash\",\"card\"]");
        assertThat(manifest.at("/enums/2/variant_fields/1/fields/0/type").asText())
                .isEqualTo("Digits");
        assertThat(manifest.at("/types/1/base").asText()).isEqualTo("String");
    }
}
