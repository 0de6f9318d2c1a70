package carrier.cache;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RateLimitsTest {
    private static final String SOURCE = """
            service Limited { server { trust_proxy: true } }
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
            middleware refusing { handler { fail("forbidden", "Never") } }
            route GET "/five" public -> String { rate_limit: 5 per minute  handler { return request.ip } }
            route GET "/one" public -> String { rate_limit: 1 per minute  handler { return request.ip } }
            route GET "/staff" protect Auth use refusing { rate_limit: 1 per hour  handler { } }
            """;

    private final MovingClock clock = new MovingClock();

    @TempDir
    Path folder;

    @Test
    void memoryCountsExactlyOnTheLinkedClock() {
        try (TestService service = start(SOURCE, Map.of())) {
            countsExactly(service, service);
        }
    }

    @Test
    void replicasShareRedisAndCountAloneWithoutIt() {
        try (RedisServer redis = new RedisServer(folder);
                TestService one = start(SOURCE, Map.of("REDIS_URL", redis.url()));
                TestService two = start(SOURCE, Map.of("REDIS_URL", redis.url()))) {
            countsExactly(one, two);
            assertThat(redis.<Set<String>>ask(jedis -> jedis.keys("carrier:rate:*")))
                    .singleElement()
                    .satisfies(key ->
                            assertThat(redis.<Long>ask(jedis -> jedis.ttl(key))).isBetween(1L, 60L));

            redis.close();
            assertThat(Stream.of(one, one, two)
                            .map(service -> service.get("/one").status()))
                    .containsExactly(200, 429, 200);
        }
    }

    private void countsExactly(TestService one, TestService two) {
        List<Integer> statuses =
                Concurrently.all(20, i -> (i % 2 == 0 ? one : two).get("/five").status());
        assertThat(Collections.frequency(statuses, 200)).isEqualTo(5);
        assertThat(Collections.frequency(statuses, 429)).isEqualTo(15);

        clock.advance(59);
        one.swap(SOURCE.replace("5 per", "6 per"));
        one.get("/five").expect(200);
        TestResponse refused = one.get("/five");
        refused.expectProblem(429, "rate_limited");
        assertThat(refused.header("Retry-After")).isEqualTo("1");
        clock.advance(1);
        two.get("/five").expect(200);
    }

    @Test
    void countsEachUserAfterAuthAndBeforeMiddleware() {
        try (TestService service = start(SOURCE, Map.of())) {
            TestClient ann = service.as(service.tokenOf("ann@example.com", null));
            TestClient bob = service.as(service.tokenOf("bob@example.com", null));

            assertThat(Stream.of(service, service, ann, bob)
                            .map(client -> client.get("/staff").status()))
                    .containsExactly(401, 401, 403, 403);
            assertThat(ann.with("X-Forwarded-For", "192.0.2.9").get("/staff").header("Retry-After"))
                    .isEqualTo("3600");
            assertThat(Stream.of(ann, service, ann)
                            .map(client -> client.get("/one").status()))
                    .containsExactly(200, 200, 429);
        }
    }

    @Test
    void countsTheNetworkOfTheLastForwardedAddress() {
        try (TestService service = start(SOURCE, Map.of())) {
            Function<String, String> from = forwarded -> {
                TestResponse response =
                        service.with("X-Forwarded-For", forwarded).get("/one");
                return response.status() == 429 ? "limited" : response.json().asText();
            };

            assertThat(from.apply("192.0.2.7, 192.0.2.1:4711")).isEqualTo("192.0.2.1");
            assertThat(from.apply("192.0.2.8, ::ffff:192.0.2.1")).isEqualTo("limited");
            assertThat(from.apply("[2001:DB8::1]:443")).isEqualTo("2001:db8:0:0:0:0:0:1");
            assertThat(from.apply("2001:db8::ffff:2")).isEqualTo("limited");
            assertThat(from.apply("2001:db8:0:1::1")).isEqualTo("2001:db8:0:1:0:0:0:1");
            assertThat(from.apply("unknown")).isEqualTo("127.0.0.1");
            assertThat(from.apply("1:2:3")).isEqualTo("limited");
        }
    }

    @Test
    void ignoresForwardedAddressesWithoutTrust() {
        try (TestService service = start(SOURCE.replace("true", "false"), Map.of())) {
            service.with("X-Forwarded-For", "192.0.2.1").get("/one").expect(200);
            service.with("X-Forwarded-For", "192.0.2.2").get("/one").expect(429);
        }
    }

    private TestService start(String source, Map<String, String> variables) {
        return TestService.start(TestService.check(source), variables, clock);
    }
}
