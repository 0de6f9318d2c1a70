package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.database.Works;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class AssumeTest {
    private static final String ID = "00000000-0000-4000-8000-000000000001";
    private static final TestService SERVICE = TestService.start("""
            service Keys {}
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
            model Note { id: UUID  shop: String  text: String  deleted_at: Time? }
            policy Note { tenant_field: shop  read: authenticated  write: authenticated }
            role partner {}
            role boss {}
            model Seen { id: UUID  who: String }
            event Noted { text: String }

            action settings() -> String {
              return sql.one_as("String", "select concat_ws('|', current_setting('carrier.current_user', true), current_setting('carrier.current_tenant', true), current_setting('carrier.current_roles', true))")
            }
            job remember(payload: { n: Int }) {
              let user = auth.current_user()
              Seen.create({ who: "${user.id} ${user.tenant_id ?? ""}" })
            }

            middleware partner {
              headers { x_id: UUID  x_shop: String?  x_nonce: String? }
              handler { system { auth.assume(headers.x_id, tenant_id: headers.x_shop, roles: ["partner"]) } }
            }
            middleware midway -> String[] {
              headers { x_id: UUID }
              handler {
                transaction {
                  let before = settings()
                  emit Noted { text: "before" }
                  var inside = ""
                  try {
                    system {
                      auth.assume(headers.x_id, tenant_id: "midway", roles: ["partner"])
                      inside = settings()
                    }
                    require(settings() == "", "Undone")
                  } catch error { }
                  var lifted = ""
                  system { lifted = settings() }
                  emit Noted { text: "after" }
                  return [before, inside, lifted, settings()]
                }
              }
            }

            route GET "/me" public use partner -> auth.User { handler { return auth.current_user() } }
            route GET "/midway" protect Auth use midway -> String[] { handler { return midway + [settings()] } }
            route POST "/cached" public use partner -> Bool {
              handler {
                let known = cache.exists("k")
                cache.set("k", 1)
                return known
              }
            }
            route POST "/later" public use partner { handler { jobs.enqueue("remember", { n: 1 }) } }

            crud Note at "/notes" { list: public use partner, create: public use partner idempotent, restore: protect Auth }
            crud Note at "/staff" { list: protect Auth roles [boss] use partner, restore: protect Auth roles [boss] use partner }
            """);

    @AfterAll
    static void stop() {
        SERVICE.close();
    }

    @Test
    void leavesNothingOfTheToken() {
        assertThat(boss().get("/me").expect(200)).isEqualTo(TestResponse.parse("""
                {"id": "%s", "subject": "%<s", "email": "", "email_verified": false, "name": "",
                 "roles": ["partner"], "tenant_id": null, "claims": {}}""".formatted(ID)));
    }

    @Test
    void switchesTheSettingsOfAnOpenTransactionForGood() {
        JsonNode settings = boss().get("/midway").expect(200);

        assertThat(settings.get(0).asText()).endsWith("|home|boss");
        assertThat(settings).map(JsonNode::asText).endsWith("||", "||", ID + "|midway|partner", ID + "|midway|partner");
        assertThat(texts("select (payload ->> 'text') || ' ' || tenant from carrier.events"))
                .containsExactlyInAnyOrder("before home", "after midway");
    }

    @Test
    void policiesAuditAndIdempotencyKeysFollow() {
        Map<String, String> note = Map.of("text", "t");
        TestClient north = of("north").with("Idempotency-Key", "k");
        JsonNode created = north.post("/notes", note).expect(201);

        assertThat(created.get("shop").asText()).isEqualTo("north");
        assertThat(north.with("X-Nonce", "2").post("/notes", note).expect(201)).isEqualTo(created);
        assertThat(of("south").with("Idempotency-Key", "k").post("/notes", note).header("Idempotent-Replayed"))
                .isNull();
        assertThat(north.get("/notes").json().findValuesAsText("shop")).containsExactly("north");
        assertThat(texts("select actor_id || ' ' || tenant from carrier.audit_log"))
                .containsExactlyInAnyOrder(ID + " north", ID + " south");
    }

    @Test
    void cacheKeysAndJobsFollow() {
        assertThat(Stream.of("east", "west", "east")
                        .map(shop -> of(shop).post("/cached", null).text()))
                .containsExactly("false", "false", "true");

        of("east").post("/later", null).expect(204);
        Works.await(SERVICE.database(), "select from seens");
        assertThat(texts("select who from seens")).containsExactly(ID + " east");
    }

    @Test
    void deletedRowsNeedATokenThatTheEntryChecked() {
        boss().get("/notes?scope=deleted").expectProblem(403, "forbidden");
        boss().get("/staff?scope=deleted").expect(200);
    }

    private static TestClient boss() {
        return SERVICE.as(SERVICE.tokenOf("boss@example.com", "home", "boss")).with("X-Id", ID);
    }

    private static TestClient of(String shop) {
        return boss().with("X-Shop", shop);
    }

    private static List<String> texts(String sql) {
        try (Work work = Work.ofSystem(SERVICE.database(), Services.EMPTY, "test", Duration.ofMinutes(1))) {
            return work.rows(Query.read(sql), row -> row.text(0));
        }
    }
}
