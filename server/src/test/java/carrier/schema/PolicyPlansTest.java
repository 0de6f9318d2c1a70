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
import com.fasterxml.jackson.databind.JsonNode;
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
 * The plans of what a crud sends under a policy, for a million rows of a thousand tenants, as {@code auto_explain}
 * reports them. One tenant has a tenth of the rows, so an index that finds only the tenant is not good enough.
 */
@ParameterizedClass
@ValueSource(strings = {"force_custom_plan", "force_generic_plan"})
class PolicyPlansTest {
    /** A few pages' worth, and less than the smallest tenant has. */
    private static final int FEW_ROWS = 300;

    private static final String LARGE = "00000000-0000-0000-0000-000000000000";
    private static final String SMALL = "00000000-0000-0000-0000-000000000007";

    private static final String MODEL = """
            service Shop {}
            auth jwt Auth { issuer: "shop" audience: "shop" secret: "a secret that is long enough for HMAC" }
            model Item {
              id: Int
              org: UUID
              seller: UUID
              name: String
              batch: Int
              price: Decimal
              tags: Int[]
              listed: Time
              deleted_at: Time?
            }
            """;

    private static final String SOURCE = MODEL + """
            policy Item {
              tenant_field: org
              owner_field: seller
              write: roles [staff] or owner
              deleted: roles [admin]
            }
            crud Item at "/items" {
              list: protect Auth
              get: protect Auth
              create: protect Auth
              list_defaults { sort: "listed" }
              filters { name: contains  batch: exact  price: range  tags: contains  listed: range }
              searchable { name }
            }
            """;

    /** The large tenant has every tenth row. The indexes are built afterwards, which is quicker. */
    private static final String ROWS = """
            insert into items (id, org, seller, name, batch, price, tags, listed)
            select n, lpad((case when n % 10 = 0 then 0 else n % 999 + 1 end)::text, 32, '0')::uuid,
              lpad((n % 4999)::text, 32, '0')::uuid, n::text, n / 100, n / 100.0, array[n / 100],
              timestamptz '2020-01-01Z' + n * interval '1 second'
            from generate_series(1, 1000000) n;
            select setval('items_id_seq', 1000000)""";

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
        try (TestService loader = TestService.startOn(url, 1, MODEL, Clock.systemUTC())) {
            Works.on(admin, Duration.ofMinutes(10)).execute(Query.script("alter table items set unlogged; " + ROWS));
            loader.swap(SOURCE);
        }
        Works.script(admin, "analyze items");
        Plans.SETTINGS.forEach(PolicyPlansTest::set);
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
        Works.script(admin, "drop table items");
        admin.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/items/500000",
                "/items?count=false",
                "/items?count=false&direction=desc",
                "/items?count=false&sort=id&direction=desc",
                "/items?q=765430",
                "/items?q=76543+65430",
                "/items?name=765430",
                "/items?batch=7654",
                "/items?batch=7654&batch=9000",
                "/items?tags=7654",
                "/items?min_price=7654&max_price=7655.5",
                "/items?min_price=9999",
                "/items?max_price=1&count=false",
                "/items?min_listed=2020-01-09T00:00:00Z&max_listed=2020-01-09T00:05:00Z",
                "/items?min_listed=2020-01-09T00:00:00Z&count=false"
            })
    void readsFewOfALargeTenantsRows(String path) {
        assertThat(rowsRead(staffOf(LARGE), path)).isLessThan(FEW_ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/items?direction=desc", "/items?sort=id"})
    void aCursorPageStartsWhereTheLastOneEnded(String list) {
        TestClient staff = staffOf(LARGE);
        JsonNode deep = staff.get(list + "&count=false&page=500").expect(200);

        assertThat(rowsRead(
                        staff,
                        list + "&cursor=" + deep.at("/page_info/next_cursor").asText()))
                .isLessThan(FEW_ROWS);
    }

    @Test
    void aTotalCountsOnlyTheTenantsRows() {
        assertThat(rowsRead(staffOf(SMALL), "/items")).isBetween(900L, 900L + FEW_ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/items", "/items?sort=id", "/items?q=mine"})
    void anOwnerWithoutARoleReadsOnlyItsOwnRows(String path) {
        TestClient seller = service.as(service.tokenOf("seller@example.com", LARGE));
        seller.post("/items", """
                        {"name": "mine", "batch": 0, "price": 5000, "tags": [], "listed": "2020-01-05T00:00:00Z"}""").expect(201);

        assertThat(rowsRead(seller, path)).isLessThan(FEW_ROWS);
    }

    private static TestClient staffOf(String tenant) {
        return service.as(service.tokenOf("staff@example.com", tenant, "staff"));
    }

    private static long rowsRead(TestClient client, String path) {
        return Plans.rowsRead(proxy, client, path, "items");
    }

    private static void set(String setting) {
        Works.script(admin, "alter role " + owner() + " set " + setting);
    }

    /** A plain owner has the name of its database. */
    private static String owner() {
        return url.properties().getProperty("user");
    }
}
