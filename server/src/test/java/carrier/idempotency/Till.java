package carrier.idempotency;

import carrier.auth.MovingClock;
import carrier.http.TestClient;
import carrier.http.TestService;
import carrier.http.Turnstile;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import java.sql.SQLException;

/** A service with idempotent endpoints, on two servers that share a database and have one connection each. */
final class Till implements AutoCloseable {
    static final String SOURCE = Turnstile.SOURCE + """
            service Till { server { cors_origins: ["https://till.example"] } }
            auth jwt Auth { issuer: "i" audience: "a" secret: "for-tests" }
            model Sale { id: Int, item: String }
            crud Sale at "/sales" { create: protect Auth roles [clerk] idempotent, delete: protect Auth idempotent }
            action sell(item: String) -> Sale {
              let sale = Sale.create({ item: item })
              pause()
              return sale
            }

            route POST "/ring/{lane}" public idempotent -> Sale {
              query { tags: String[], gift: Bool = false }
              headers { x_clerk: String? }
              input: { item: String, extra: Json? }
              handler {
                let sale = sell(input.item)
                require(input.item != "nothing", "Nothing to sell")
                response.status(202)
                response.header("Set-Cookie", "a=1")
                response.header("Set-Cookie", "b=2")
                response.header("X-Empty", "")
                return sale
              }
            }
            route POST "/read_committed" public idempotent -> Sale { handler { return sell("tea") } }
            route POST "/repeatable_read" public idempotent -> Sale {
              handler { transaction(isolation: repeatable_read) { return sell("tea") } }
            }
            route POST "/serializable" public idempotent -> Sale {
              handler { transaction(isolation: serializable) { return sell("tea") } }
            }
            route POST "/required" public idempotent -> String {
              headers { idempotency_key: String }
              handler { return "secret-${sell("tea").id}" }
            }
            route POST "/unsendable" public idempotent -> Json {
              handler {
                var nested: Json = sell("tea")
                for _level in array.range(0, 1100) { nested = [nested] }
                return nested
              }
            }
            """;

    final DatabaseUrl url = TestDatabase.createForPlainOwner();
    final MovingClock clock = new MovingClock();
    final TestService one = TestService.startOn(url, 1, SOURCE, clock);
    final TestService two = TestService.startOn(url, 1, SOURCE, clock);

    static TestClient keyed(TestClient client, String key) {
        return client.with("Idempotency-Key", key);
    }

    int count(String table) throws SQLException {
        return Integer.parseInt(Sql.value(url, "select count(*) from " + table));
    }

    void clear() throws SQLException {
        Sql.execute(url, "truncate sales, carrier.idempotency_keys");
    }

    @Override
    public void close() {
        one.close();
        two.close();
    }
}
