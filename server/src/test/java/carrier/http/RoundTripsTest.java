package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.DatabaseProxy;
import carrier.postgres.TestDatabase;
import java.time.Clock;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each kind of request costs in trips to the database, before and after the driver prepares its statements. */
class RoundTripsTest {
    private static final int RUNS = 12;

    @AutoClose
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.create());

    @AutoClose
    private static final TestService SERVICE = TestService.startOn(PROXY.url(), 1, """
            service Shop {}
            auth jwt Auth { issuer: "shop" audience: "shop" secret: "a secret" }

            model Item { id: Int  shelf: String  price: Int }
            crud Item at "/items" {
              list: public
              get: public
              create: protect Auth
              list_defaults { page_size: 1 sort: "price" }
              filters { shelf: exact }
            }

            model Note { id: Int  shop: String  text: String }
            policy Note { tenant_field: shop }
            crud Note at "/notes" { list: protect Auth  get: protect Auth  create: protect Auth  update: protect Auth }

            route GET "/hello" protect Auth -> String { handler { return "hello" } }
            route POST "/pairs" protect Auth -> Void {
              handler {
                transaction {
                  Note.create({ text: "one" })
                  Item.create({ shelf: "b", price: 1 })
                }
              }
            }
            """, Clock.systemUTC());

    private static final TestClient CLERK = SERVICE.as(SERVICE.tokenOf("clerk@example.com", "north"));

    @BeforeAll
    static void stock() {
        CLERK.post("/items", Map.of("shelf", "a", "price", 1));
        CLERK.post("/items", Map.of("shelf", "a", "price", 2));
        CLERK.post("/notes", Map.of("text", "first"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | GET   | /hello         |
            1 | GET   | /items/1       |
            1 | GET   | /items?shelf=a |
            1 | POST  | /items         | { "shelf": "b", "price": 3 }
            1 | GET   | /notes/1       |
            1 | GET   | /notes         |
            1 | POST  | /notes         | { "text": "more" }
            1 | PATCH | /notes/1       | { "text": "other" }
            3 | POST  | /pairs         |
            """)
    void aRequestTakesNoMoreThanItMust(int roundTrips, String method, String path, String body) {
        assertThat(roundTripsOf(method, path, body)).containsOnly(roundTrips);
    }

    @Test
    void aPageAfterACursorTakesOne() {
        String cursor = CLERK.get("/items").json().at("/page_info/next_cursor").asText();

        assertThat(roundTripsOf("GET", "/items?cursor=" + cursor, null)).containsOnly(1);
    }

    private static int[] roundTripsOf(String method, String path, String body) {
        return IntStream.range(0, RUNS)
                .map(run -> PROXY.roundTripsOf(() ->
                        assertThat(CLERK.send(method, path, body).status()).isBetween(200, 204)))
                .toArray();
    }
}
