package carrier.bench.harness;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A kind of request. Each but {@code HELLO} has its SQL in bench/pgbench. */
enum Workload {
    HELLO,
    GET,
    LIST,
    CREATE,
    POLICY;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The request that concerns one of the seeded rows. */
    Request request(int row) {
        String token = Tokens.clerk(row % Tables.COMPANIES);
        return switch (this) {
            case HELLO -> Request.get("/hello");
            case GET -> Request.get("/products/" + Tables.key(row));
            case LIST -> Request.get("/products?category=category-" + row % Tables.CATEGORIES);
            case CREATE -> order(token, "buyer" + row + "@example.com", "Item " + row, row % 100 + 1);
            case POLICY -> ticket(token, row);
        };
    }

    /** Requests that show whether a service makes the checks that it is timed with, and the status of each. */
    Map<Request, Integer> refusals() {
        String clerk = Tokens.clerk(0);
        String email = "buyer@example.com";
        return switch (this) {
            case HELLO -> Map.of();
            case GET ->
                Map.of(Request.get("/products/" + Tables.key(999_999_999)), 404, Request.get("/products/x"), 400);
            case LIST -> Map.of(Request.get("/products?category=category-0&per_page=0"), 400);
            case CREATE ->
                Map.of(
                        order(null, email, "Item", 1), 401,
                        order(Tokens.withAnotherSecret(), email, "Item", 1), 401,
                        order(Tokens.guest(), email, "Item", 1), 403,
                        order(clerk, "buyer", "Item", 1), 422,
                        order(clerk, email, "", 1), 422,
                        order(clerk, email, "Item", 101), 422);
            case POLICY ->
                Map.of(
                        ticket(null, 0), 401,
                        ticket(Tokens.withAnotherSecret(), 0), 401,
                        ticket(Tokens.guest(), 0), 404,
                        ticket(clerk, 1), 404);
        };
    }

    private static Request order(@Nullable String token, String email, String item, int quantity) {
        return new Request(
                "/orders",
                token,
                "{\"email\":\"" + email + "\",\"item\":\"" + item + "\",\"quantity\":" + quantity + "}");
    }

    private static Request ticket(@Nullable String token, int row) {
        return new Request("/tickets/" + Tables.key(row), token, null);
    }
}
