package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.database.DatabaseProxy;
import carrier.database.Query;
import carrier.database.Works;
import carrier.http.TestClient;
import carrier.http.TestService;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The plans of lists under rules that share, among 100,000 projects with a share and a task each. In the large tenant, a
 * guest owns 5, is a member of 10, and sees 5 that are published. All 20,000 of the open tenant are published.
 */
@ParameterizedClass
@ValueSource(strings = {"force_custom_plan", "force_generic_plan"})
class SharingPlansTest {
    /** A row is read once for the page, once for the total, and again for each child. */
    private static final int FEW_ROWS = 500;

    private static final String MODELS = """
            service Studio {}
            auth jwt Auth { issuer: "studio" audience: "studio" secret: "a secret that is long enough for HMAC" }
            route GET "/me" protect Auth -> UUID { handler { return auth.current_user().id } }
            model Project { id: Int  org: String  owner_id: UUID  rank: Int  published: Bool }
            model Share { id: Int  project_id: Int @belongs_to(Project)  user_id: UUID }
            model Task { id: Int  project_id: Int @belongs_to(Project)  rank: Int }
            """;

    private static final String SOURCE = MODELS + """
            policy Project {
              tenant_field: org
              owner_field: owner_id
              read: owner or member Share(project_id, user_id) or where { published: true }
              write: owner
            }
            policy Share { write: parent project_id }
            policy Task { read: parent project_id  write: parent project_id }
            crud Project at "/projects" { list: protect Auth  get: protect Auth  list_defaults { sort: "rank" } }
            crud Task at "/tasks" {
              list: protect Auth
              get: protect Auth
              list_defaults { sort: "rank" }
              filters { project_id: exact }
            }
            route GET "/all" protect Auth -> Task[] { handler { return Task.all() } }
            """;

    private static final String ROWS = """
            insert into projects (id, org, owner_id, rank, published)
            select n, case when n <= 20000 then 'open' else 'large' end,
              case when n > 99995 then '%1$s' else lpad((n %% 200)::text, 32, '0') end::uuid, n,
              n <= 20000 or n between 90001 and 90005
            from generate_series(1, 100000) n;
            insert into shares (project_id, user_id)
            select n, case when n between 80001 and 80010 then '%1$s' else lpad((n %% 200)::text, 32, '0') end::uuid
            from generate_series(1, 100000) n;
            insert into tasks (id, project_id, rank) select n, n, n from generate_series(1, 100000) n""";

    private static DatabaseUrl url;
    private static Database admin;
    private static DatabaseProxy proxy;
    private static TestService service;

    @Parameter
    String planCacheMode;

    @BeforeAll
    static void load() {
        url = TestDatabase.createForPlainOwner();
        admin = Database.open(TestDatabase.create().withDatabase(owner()), 1);
        try (TestService loader = TestService.startOn(url, 1, MODELS, Clock.systemUTC())) {
            String guest = guestOf(loader, "large").get("/me").expect(200).asText();
            Works.on(admin, Duration.ofMinutes(10))
                    .execute(Query.script("set local session_replication_role = replica; " + ROWS.formatted(guest)));
            loader.swap(SOURCE);
        }
        Works.script(admin, "analyze projects, shares, tasks");
        Plans.SETTINGS.forEach(SharingPlansTest::set);
        proxy = new DatabaseProxy(url);
    }

    @BeforeParameterizedClassInvocation
    static void start(String planCacheMode) {
        set("plan_cache_mode = " + planCacheMode);
        service = TestService.startOn(proxy.url(), 1, SOURCE, Clock.systemUTC());
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        service.close();
    }

    @AfterAll
    static void unload() {
        proxy.close();
        Works.script(admin, "drop table tasks, shares, projects");
        admin.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/projects", "/projects?sort=id&direction=desc", "/tasks", "/tasks?sort=id", "/all"})
    void twentySharedRowsAreFoundByIndex(String path) {
        TestClient guest = guestOf(service, "large");

        assertThat(guest.get(path).expect(200).findValues("id")).hasSize(20);
        assertThat(rowsRead(guest, path)).isLessThan(FEW_ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/projects/80001", "/tasks/80001", "/tasks?project_id=80001"})
    void oneRowReadsItsParentAndTheCallersShares(String path) {
        assertThat(rowsRead(guestOf(service, "large"), path)).isLessThan(40);
    }

    @Test
    void aPageOfManyPublishedRowsReadsOnlyItself() {
        assertThat(rowsRead(guestOf(service, "open"), "/projects?count=false")).isLessThan(FEW_ROWS);
    }

    @Test
    void theChildrenOfVeryManyParentsAreReadInTheirOwnOrder() {
        TestClient guest = guestOf(service, "open");

        assertThat(guest.get("/tasks?count=false&per_page=3&page=2").expect(200).findValuesAsText("id"))
                .containsExactly("4", "5", "6");
        assertThat(rowsRead(guest, "/tasks?count=false", "tasks")).isLessThan(FEW_ROWS);
    }

    private static TestClient guestOf(TestService of, String tenant) {
        return of.as(of.tokenOf("guest@example.com", tenant));
    }

    private static long rowsRead(TestClient client, String path) {
        return rowsRead(client, path, "projects", "shares", "tasks");
    }

    private static long rowsRead(TestClient client, String path, String... tables) {
        return Plans.rowsRead(proxy, client, path, tables);
    }

    private static void set(String setting) {
        Works.script(admin, "alter role " + owner() + " set " + setting);
    }

    private static String owner() {
        return url.properties().getProperty("user");
    }
}
