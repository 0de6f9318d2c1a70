package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.http.TestClient;
import carrier.http.TestService;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What callers are told under rules that share, and what each request costs. */
class SharingTest {
    @AutoClose
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.createForPlainOwner());

    @AutoClose
    private static final TestService SERVICE = TestService.startOn(PROXY.url(), 1, """
            service Studio {}
            auth jwt Auth { issuer: "studio" audience: "studio" secret: "a secret" }
            enum Stage { draft final }

            model Project { id: UUID  org: String  owner_id: UUID  name: String = "plain"  price: Decimal = 0  deleted_at: Time? }
            policy Project {
              tenant_field: org
              owner_field: owner_id
              read: member Share(project_id, user_id) or where { name: "it's {0} ? \\\\", price: 1.50 }
              write: owner or member Editor(project_id, user_id)
            }
            model Share { id: UUID  project_id: UUID @belongs_to(Project, on_delete: cascade)  user_id: String  deleted_at: Time? }
            policy Share { read: parent project_id  write: parent project_id }
            model Editor { id: UUID  project_id: UUID @belongs_to(Project, on_delete: cascade)  user_id: UUID  deleted_at: Time? }
            policy Editor { write: parent project_id }
            model Task {
              id: UUID
              project_id: UUID @belongs_to(Project, on_delete: cascade)
              code: String? @unique
              stage: Stage = draft
              deleted_at: Time?
            }
            policy Task { read: parent project_id  write: parent project_id and where { stage: draft } }
            model Note { id: UUID  task_id: UUID @belongs_to(Task, on_delete: cascade)  deleted_at: Time? }
            policy Note { read: parent task_id  write: parent task_id }

            crud Project at "/projects" {
              list: protect Auth  get: protect Auth  create: protect Auth  update: protect Auth
              delete: protect Auth  restore: true protect Auth
            }
            crud Share at "/shares" { create: protect Auth  delete: protect Auth  restore: true protect Auth }
            crud Editor at "/editors" { create: protect Auth }
            crud Task at "/tasks" { list: protect Auth  get: protect Auth  create: protect Auth  update: protect Auth }
            crud Note at "/notes" { list: protect Auth  create: protect Auth }

            type TaskView { id: UUID  notes: Note[] @via(Note.task_id)  project: Project? @via(Task.project_id) }
            type ProjectView { tasks: TaskView[] @via(Task.project_id) }
            model Pin { id: UUID  project_id: UUID @belongs_to(Project, on_delete: cascade)  deleted_at: Time? }
            type PinView { project: ProjectView? @via(Pin.project_id) }
            crud Pin at "/pins" { as: PinView  create: public  get: public }
            type Draft { project_id: UUID  code: String? }
            route GET "/me" protect Auth -> UUID { handler { return auth.current_user().id } }
            route POST "/upsert" protect Auth -> Task { input: Draft  handler { return Task.upsert(input, on: ["code"]) } }
            route POST "/bulk" protect Auth -> Void { input: Draft[]  handler { Task.bulk_insert(input) } }
            route POST "/take" protect Auth -> Int {
              handler { return sql.exec("update projects set owner_id = $1", auth.current_user().id) }
            }
            route GET "/notes-of/{org}" public -> Int[] {
              params { org: String }
              handler {
                system(tenant: params.org) {
                  return [Note.count({}), sql.exec("update notes set deleted_at = null")]
                }
              }
            }
            """, Clock.systemUTC());

    private final String org = UUID.randomUUID().toString();
    private final TestClient owner = user("owner", org);
    private final TestClient guest = user("guest", org);
    private final String project = create(owner, "/projects", Map.of());
    private final String task = create(owner, "/tasks", Map.of("project_id", project));

    private static TestClient user(String name, String tenant) {
        return SERVICE.as(SERVICE.tokenOf(name + "@example.com", tenant));
    }

    private static String create(TestClient client, String path, Map<String, ?> body) {
        return client.post(path, body).expect(201).get("id").asText();
    }

    private String admitGuest(String path) {
        String id = guest.get("/me").expect(200).asText();
        return create(owner, path, Map.of("project_id", project, "user_id", id));
    }

    @Test
    void aViewNestsASharedRowOnlyForItsMembers() {
        String note = create(owner, "/notes", Map.of("task_id", task));
        String pin = "/pins/" + create(owner, "/pins", Map.of("project_id", project));
        assertThat(guest.get(pin).expect(200)).hasToString("{\"project\":null}");
        String share = admitGuest("/shares");
        JsonNode nested = guest.get(pin).expect(200).at("/project/tasks/0");
        assertThat(nested.at("/notes/0/id").asText()).isEqualTo(note);
        assertThat(nested.at("/project/id").asText()).isEqualTo(project);
        assertThat(user("guest", "elsewhere").get(pin).expect(200)).hasToString("{\"project\":null}");
        owner.delete("/shares/" + share).expect(204);
        assertThat(guest.get(pin).expect(200)).hasToString("{\"project\":null}");
    }

    @Test
    void aParentOutOfSightIsAsGoodAsMissing() {
        JsonNode missing = guest.post(
                        "/tasks", Map.of("project_id", UUID.randomUUID().toString()))
                .expect(422);
        Map<String, String> hidden = Map.of("project_id", project);

        assertThat(guest.post("/tasks", hidden).expect(422).findValues("errors"))
                .isNotEmpty()
                .isEqualTo(missing.findValues("errors"));
        guest.post("/bulk", List.of(hidden)).expect(422);
        user("owner", "elsewhere").post("/notes", Map.of("task_id", task)).expect(422);

        admitGuest("/shares");
        guest.post("/tasks", hidden).expect(403);
        guest.post("/bulk", List.of(hidden)).expect(403);
    }

    @Test
    void aRowMovesOnlyBetweenParentsThatItsWriterMayWrite() {
        String own = create(guest, "/projects", Map.of());
        String moved = "/tasks/" + create(guest, "/tasks", Map.of("project_id", own));
        guest.patch(moved, Map.of("project_id", project)).expect(422);
        guest.patch("/tasks/" + task, Map.of("project_id", own)).expect(404);

        admitGuest("/shares");
        guest.patch(moved, Map.of("project_id", project)).expect(403);
        guest.patch("/tasks/" + task, Map.of("project_id", own)).expect(403);

        admitGuest("/editors");
        guest.patch(moved, Map.of("project_id", project)).expect(200);
    }

    @Test
    void aWrittenRowMustPassTheRuleToo() {
        owner.patch("/tasks/" + task, Map.of("stage", "final")).expect(403);
        owner.post("/tasks", Map.of("project_id", project, "stage", "final")).expect(403);
    }

    @Test
    void aMemberWhoMayWriteDoesNotBecomeTheOwner() {
        admitGuest("/editors");
        String ownerId = owner.get("/me").expect(200).asText();

        guest.post("/take", null).expect(403);
        JsonNode changed =
                guest.patch("/projects/" + project, Map.of("name", "other")).expect(200);

        assertThat(changed.get("owner_id").asText()).isEqualTo(ownerId);
    }

    @Test
    void anUpsertChangesOnlyWhatAnUpdateCould() {
        owner.patch("/tasks/" + task, Map.of("code", org)).expect(200);
        Map<String, String> same = Map.of("project_id", create(guest, "/projects", Map.of()), "code", org);
        guest.post("/upsert", same).expect(409);

        admitGuest("/shares");
        guest.post("/upsert", same).expect(403);

        admitGuest("/editors");
        assertThat(guest.post("/upsert", same).expect(200).get("id").asText()).isEqualTo(task);
    }

    @Test
    void aShareCountsWhileItIsLive() {
        String share = "/shares/" + admitGuest("/shares");
        owner.delete(share).expect(204);
        guest.get("/tasks/" + task).expect(404);
        owner.post(share + "/restore", null).expect(200);
        guest.get("/tasks/" + task).expect(200);

        owner.delete("/projects/" + project).expect(204);
        guest.post("/projects/" + project + "/restore", null).expect(404);
        owner.post("/projects/" + project + "/restore", null).expect(200);
        guest.get("/tasks/" + task).expect(200);
    }

    @Test
    void theValuesOfAWhereStayValues() {
        owner.patch("/projects/" + project, Map.of("name", "it's {0} ? \\")).expect(200);
        assertThat(guest.get("/tasks").expect(200).findValuesAsText("id")).isEmpty();

        owner.patch("/projects/" + project, Map.of("price", 1.5)).expect(200);
        assertThat(guest.get("/tasks").expect(200).findValuesAsText("id")).containsExactly(task);
    }

    @Test
    void systemWithinATenantReachesOnlyThatTenantsGrandchildren() {
        create(owner, "/notes", Map.of("task_id", task));

        assertThat(SERVICE.get("/notes-of/" + org).expect(200)).hasToString("[1,1]");
        assertThat(SERVICE.get("/notes-of/nobody").expect(200)).hasToString("[0,0]");
    }

    @Test
    void eachRequestTakesOneRoundTrip() {
        admitGuest("/editors");
        List<Runnable> requests = List.of(
                () -> guest.get("/projects").expect(200),
                () -> guest.get("/notes").expect(200),
                () -> guest.get("/tasks/" + task).expect(200),
                () -> guest.post("/notes", Map.of("task_id", task)).expect(201),
                () -> guest.patch("/tasks/" + task, Map.of("project_id", project))
                        .expect(200));

        assertThat(requests.stream().map(PROXY::roundTripsOf)).containsOnly(1);
    }
}
