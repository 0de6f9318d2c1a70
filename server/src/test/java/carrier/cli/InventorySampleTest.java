package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestService;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class InventorySampleTest {
    @Test
    void callersWhoRaceNeverReserveMoreThanThereIs() throws Exception {
        try (TestService store = Samples.start("inventory")) {
            TestClient keeper = store.as(store.token("storekeeper"));
            for (String sku : List.of("NUT", "BOLT")) {
                keeper.post("/parts", Map.of("sku", sku, "name", sku)).expect(201);
                keeper.post("/parts/" + sku + "/deliveries", Map.of("quantity", sku.length()))
                        .expect(200);
            }
            List<Integer> statuses = Concurrently.all(
                    8, i -> i % 2 == 0 ? reserve(keeper, "NUT", "BOLT") : reserve(keeper, "BOLT", "NUT"));
            assertThat(statuses).containsExactlyInAnyOrder(201, 201, 201, 409, 409, 409, 409, 409);

            String id = keeper.get("/reservations?sku=BOLT")
                    .json()
                    .at("/items/0/id")
                    .asText();
            assertThat(Concurrently.all(
                            2, i -> keeper.delete("/reservations/" + id).status()))
                    .containsExactlyInAnyOrder(204, 404);
            assertThat(keeper.get("/parts/BOLT").json().get("available").asInt())
                    .isEqualTo(2);
        }
    }

    private static int reserve(TestClient keeper, String... skus) {
        List<?> lines = Arrays.stream(skus)
                .map(sku -> Map.of("sku", sku, "quantity", 1))
                .toList();
        return keeper.post("/reservations", Map.of("repair", "Cart", "lines", lines))
                .status();
    }
}
